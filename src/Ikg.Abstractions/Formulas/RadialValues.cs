using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The value loops of a radial kernel, at one vector width, for blocks of any shape.</summary>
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
            for (nint i = 0; i < rows.Count; i++)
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
        using var scratch = new Scratch<T>(stackalloc double[StackLength], rows.Dimension);
        Span<T> metric = ScaledDistances<T>.Metric(lengthScales, TFormula.DistanceFactor, scratch.Take(rows.Dimension));
        nint xStride = rows.Stride, yStride = columns.Stride;
        int count = columns.Count;
        weights = weights[..rows.Count];
        fixed (double* x = rows.Values, y = columns.Values, first = result)
        {
            for (int start = 0; start < count; start += T.Count)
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
}
