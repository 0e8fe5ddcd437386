using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>
/// The gradient loops of a radial kernel, at one vector width. With δ = x − y and s = Σ (δ/ℓ)², the chain rule needs only
/// the sums of dρ/ds × δ, for the point, and of dρ/ds × δ², for the length scales.
/// </summary>
internal static unsafe class RadialGradients<T, TFormula>
    where T : unmanaged, IDoubleVector<T>
    where TFormula : struct, IRadialFormula, allows ref struct
{
    /// <summary>What the two gradients do differently; a struct, so that each gets its own loop.</summary>
    private interface IVariable
    {
        static abstract T Slope(in TFormula formula, T squaredDistance, T weight, Span<T> hyperparameterSums);

        static abstract T Moment(T difference);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddInPoint(
        TFormula formula,
        ReadOnlySpan<double> lengthScales,
        ReadOnlySpan<double> point,
        in PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient,
        double scale = 1)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], 2 * point.Length);
        Span<T> metric = ScaledDistances<T>.Metric(lengthScales, 1, scratch.Take(point.Length));
        Span<T> sums = scratch.TakeZeros(point.Length);
        fixed (double* x = point, w = weights)
        {
            AddRow<Point>(formula, metric, x, 1, points, w, sums);
        }

        for (int j = 0; j < sums.Length; j++)
        {
            sums[j] *= metric[j] + metric[j];
        }

        if (!ScaledWeights.TryAdd<T>(sums, scale, gradient))
        {
            using var scaled = new ScaledWeights(weights);
            AddInPoint(formula, lengthScales, point, points, scaled.Values, gradient, ScaledWeights.Inverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddInParameters(
        TFormula formula,
        ReadOnlySpan<double> lengthScales,
        in PointBlock rows,
        in PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient,
        double scale = 1)
    {
        // One spare sum, for the zero that a branch not taken may add when there is no hyperparameter.
        using var scratch = new Scratch<T>(stackalloc double[StackLength], rows.Dimension + gradient.Length + 1);
        Span<T> metric = ScaledDistances<T>.Metric(lengthScales, 1, scratch.Take(rows.Dimension));
        Span<T> sums = scratch.TakeZeros(gradient.Length + 1);
        fixed (double* x = rows.Values, w = weights)
        {
            for (nint i = 0; i < rows.Count; i++)
            {
                AddRow<Parameters>(formula, metric, x + i, rows.Stride, columns, w + (i * stride), sums);
            }
        }

        for (int j = 0; j < metric.Length; j++)
        {
            sums[j] = sums[j] * metric[j] * T.Create(-2 / lengthScales[j]);
        }

        if (!ScaledWeights.TryAdd<T>(sums[..^1], scale, gradient))
        {
            using var scaled = new ScaledWeights(weights);
            AddInParameters(formula, lengthScales, rows, columns, scaled.Values, stride, gradient, ScaledWeights.Inverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow<TVariable>(
        in TFormula formula, Span<T> metric, double* x, nint xStride, in PointBlock columns, double* weights, Span<T> sums)
        where TVariable : struct, IVariable
    {
        Span<T> rest = sums[metric.Length..];
        sums = sums[..metric.Length];
        nint yStride = columns.Stride;
        int count = columns.Count;
        fixed (double* y = columns.Values)
        {
            int start = 0;
            for (; start <= count - (4 * T.Count); start += 4 * T.Count)
            {
                ScaledDistances<T>.Four(metric, x, xStride, y + start, yStride, out T s0, out T s1, out T s2, out T s3);
                var weight = (T*)(weights + start);
                T c0 = AwayFromZero(s0, TVariable.Slope(formula, s0, weight[0], rest));
                T c1 = AwayFromZero(s1, TVariable.Slope(formula, s1, weight[1], rest));
                T c2 = AwayFromZero(s2, TVariable.Slope(formula, s2, weight[2], rest));
                T c3 = AwayFromZero(s3, TVariable.Slope(formula, s3, weight[3], rest));
                for (int j = 0; j < sums.Length; j++)
                {
                    T coordinate = T.Create(x[j * xStride]);
                    var other = (T*)(y + (j * yStride) + start);
                    T sum = T.MultiplyAdd(c0, TVariable.Moment(coordinate - other[0]), sums[j]);
                    sum = T.MultiplyAdd(c1, TVariable.Moment(coordinate - other[1]), sum);
                    sum = T.MultiplyAdd(c2, TVariable.Moment(coordinate - other[2]), sum);
                    sums[j] = T.MultiplyAdd(c3, TVariable.Moment(coordinate - other[3]), sum);
                }
            }

            for (; start < count; start += T.Count)
            {
                T s = ScaledDistances<T>.One(metric, x, xStride, y + start, yStride, count - start);
                T c = AwayFromZero(s, TVariable.Slope(formula, s, Load<T>(in weights[start], count - start), rest));
                for (int j = 0; j < sums.Length; j++)
                {
                    T difference = T.Create(x[j * xStride]) - LoadCoordinates<T>(in y[(j * yStride) + start], count - start);
                    sums[j] = T.MultiplyAdd(c, TVariable.Moment(difference), sums[j]);
                }
            }
        }
    }

    /// <summary>At r = 0 the gradient is 0, though dρ/ds may be infinite or 0/0 there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AwayFromZero(T squaredDistance, T slope) => T.Select(T.Equal(squaredDistance, default), default, slope);

    private readonly struct Point : IVariable
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope(in TFormula formula, T squaredDistance, T weight, Span<T> hyperparameterSums) =>
            Unsafe.AsRef(in formula).Slope(squaredDistance, weight);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Moment(T difference) => difference;
    }

    private readonly struct Parameters : IVariable
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope(in TFormula formula, T squaredDistance, T weight, Span<T> hyperparameterSums) =>
            Unsafe.AsRef(in formula).AddParameterGradient(squaredDistance, weight, hyperparameterSums);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Moment(T difference) => difference * difference;
    }
}
