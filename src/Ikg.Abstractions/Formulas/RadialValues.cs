using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The value loops of a radial kernel, at one vector width.</summary>
internal static unsafe class RadialValues<T, TFormula>
    where T : unmanaged, IDoubleVector<T>
    where TFormula : struct, IRadialFormula, allows ref struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(
        TFormula formula,
        ReadOnlySpan<double> lengthScales,
        in PointBlock rows,
        in PointBlock columns,
        Span<double> result,
        int stride)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], rows.Dimension);
        Span<T> metric = ScaledDistances<T>.Metric(lengthScales, TFormula.DistanceFactor, scratch.Take(rows.Dimension));
        nint xStride = rows.Stride, yStride = columns.Stride;
        int count = columns.Count;
        fixed (double* x = rows.Values, y = columns.Values, first = result)
        {
            int paired = count >= 2 * T.Count ? rows.Count & ~1 : 0;
            if (paired > 0)
            {
                EvaluatePairs(formula, metric, x, xStride, paired, y, yStride, count, first, stride);
            }

            for (nint i = paired; i < rows.Count; i++)
            {
                double* row = first + (i * stride);
                int start = 0;
                for (; start <= count - (4 * T.Count); start += 4 * T.Count)
                {
                    ScaledDistances<T>.Four(metric, x + i, xStride, y + start, yStride, out T s0, out T s1, out T s2, out T s3);
                    var target = (T*)(row + start);
                    target[0] = formula.Value(s0);
                    target[1] = formula.Value(s1);
                    target[2] = formula.Value(s2);
                    target[3] = formula.Value(s3);
                }

                for (; start < count; start += T.Count)
                {
                    T s = ScaledDistances<T>.One(metric, x + i, xStride, y + start, yStride, count - start);
                    Store(formula.Value(s), ref row[start], count - start);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeightedRows(
        TFormula formula,
        ReadOnlySpan<double> lengthScales,
        in PointBlock rows,
        ReadOnlySpan<double> weights,
        in PointBlock columns,
        Span<double> result)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], 5 * rows.Dimension);
        Span<T> metric = ScaledDistances<T>.Metric(lengthScales, TFormula.DistanceFactor, scratch.Take(rows.Dimension));
        nint xStride = rows.Stride, yStride = columns.Stride;
        int count = columns.Count;
        weights = weights[..rows.Count];
        fixed (double* x = rows.Values, y = columns.Values, first = result)
        fixed (T* packed = scratch.Take(4 * rows.Dimension))
        {
            int start = 0;
            for (; start <= count - (4 * T.Count); start += 4 * T.Count)
            {
                // Packed, the columns are aligned and cannot evict each other, as a stride of a power of two makes them do.
                for (int j = 0; j < 4 * metric.Length; j++)
                {
                    packed[j] = ((T*)(y + ((j >> 2) * yStride) + start))[j & 3];
                }

                var target = (T*)(first + start);
                T sum0 = target[0], sum1 = target[1], sum2 = target[2], sum3 = target[3];
                for (int i = 0; i < weights.Length; i++)
                {
                    ScaledDistances<T>.Four(
                        metric, x + i, xStride, (double*)packed, 4 * T.Count, out T s0, out T s1, out T s2, out T s3);
                    T weight = T.Create(weights[i]);
                    sum0 = T.MultiplyAdd(formula.Value(s0), weight, sum0);
                    sum1 = T.MultiplyAdd(formula.Value(s1), weight, sum1);
                    sum2 = T.MultiplyAdd(formula.Value(s2), weight, sum2);
                    sum3 = T.MultiplyAdd(formula.Value(s3), weight, sum3);
                }

                target[0] = sum0;
                target[1] = sum1;
                target[2] = sum2;
                target[3] = sum3;
            }

            for (; start < count; start += T.Count)
            {
                T sum = Load<T>(in first[start], count - start);
                for (int i = 0; i < weights.Length; i++)
                {
                    T s = ScaledDistances<T>.One(metric, x + i, xStride, y + start, yStride, count - start);
                    sum = T.MultiplyAdd(formula.Value(s), T.Create(weights[i]), sum);
                }

                Store(sum, ref first[start], count - start);
            }
        }
    }

    /// <summary>Two rows at a time. The last tile overlaps the one before, which costs less than a tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void EvaluatePairs(
        TFormula formula,
        ReadOnlySpan<T> metric,
        double* x,
        nint xStride,
        nint rows,
        double* y,
        nint yStride,
        nint columns,
        double* result,
        nint stride)
    {
        for (nint i = 0; i < rows; i += 2)
        {
            for (nint next = 0; next < columns; next += 2 * T.Count)
            {
                nint start = Math.Min(next, columns - (2 * T.Count));
                ScaledDistances<T>.TwoByTwo(metric, x + i, xStride, y + start, yStride, out T s0, out T s1, out T s2, out T s3);
                double* upper = result + (i * stride) + start;
                ((T*)upper)[0] = formula.Value(s0);
                ((T*)upper)[1] = formula.Value(s1);
                ((T*)(upper + stride))[0] = formula.Value(s2);
                ((T*)(upper + stride))[1] = formula.Value(s3);
            }
        }
    }
}
