using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>
/// The gradient loops of a general kernel, at one vector width. Pairs add to the derivatives in each point's terms, and those
/// are passed on once for the point.
/// </summary>
internal static class StagedGradients<T, TFormula>
    where T : struct, IDoubleVector<T>
    where TFormula : struct, IStagedFormula, allows ref struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddGradient(
        in TFormula formula, ReadOnlySpan<double> point, in PointBlock points, ReadOnlySpan<double> weights,
        Span<double> gradient, double scale = 1)
    {
        var stages = new Stages<T, TFormula>(
            formula, stackalloc double[Stages<T, TFormula>.StackLength], 1, points.Count, derivatives: true);
        Span<T> dx = stages.TakeZeros(stages.X.Length);
        stages.PrepareRows(new PointBlock(point), 0, split: false);
        for (int column = 0; column < points.Count; column += stages.TileLength)
        {
            int width = Math.Min(stages.TileLength, points.Count - column);
            stages.PrepareColumns(points, column, width);
            AddToX(ref stages, weights.Slice(column, width), Terms<T>.Of(dx));
        }

        // Every lane holds the same point, so the lanes can be passed on apart and summed last.
        formula.PassXToCovariates(Terms<T>.Of(stages.X), stages.Shared, Terms<T>.Of(dx), ref stages.Work);
        if (!ScaledWeights.TryAdd<T>(dx[..point.Length], scale, gradient))
        {
            using var scaled = new ScaledWeights(weights);
            AddGradient(formula, point, points, scaled.Values, gradient, ScaledWeights.Inverse);
        }

        stages.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        in TFormula formula, in PointBlock rows, in PointBlock columns, ReadOnlySpan<double> weights, int stride,
        Span<double> gradient, double scale = 1)
    {
        var stages = new Stages<T, TFormula>(
            formula, stackalloc double[Stages<T, TFormula>.StackLength], rows.Count, columns.Count, derivatives: true);
        Span<T> dShared = stages.TakeZeros(formula.SharedTermCount);
        var sums = new Sums
        {
            OfRow = stages.TakeZeros(stages.X.Length),
            X = stages.TakeZeros(stages.X.Length),
            Y = stages.TakeZeros(TFormula.HasFittedPointTerms ? stages.Y.Length : 1),
            Shared = Terms<T>.Of(dShared),
        };
        for (int column = 0; column < columns.Count && rows.Count > 0; column += stages.TileLength)
        {
            int width = Math.Min(stages.TileLength, columns.Count - column);
            bool maySplit = stages.PrepareColumns(columns, column, width);
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                int height = Math.Min(T.Count, rows.Count - row);
                ref readonly double corner = ref weights[(row * stride) + column];
                if (stages.PrepareRows(rows, row, maySplit) && TFormula.HasAngles)
                {
                    AddToTerms<SplitAngles>(ref stages, sums, height, width, in corner, stride);
                }
                else
                {
                    AddToTerms<DirectAngles>(ref stages, sums, height, width, in corner, stride);
                }

                if (TFormula.HasFittedPointTerms)
                {
                    formula.PassXToShared(
                        Terms<T>.Of(stages.X), stages.Shared, Terms<T>.Of(sums.X), sums.Shared, ref stages.Work);
                    sums.X.Clear();
                }
            }

            for (int start = 0, place = 0; TFormula.HasFittedPointTerms && start < width; start += T.Count)
            {
                Span<T> dy = sums.Y.Slice(place, formula.YTermCount);
                formula.PassYToShared(new(ref stages.Y[place]), stages.Shared, Terms<T>.Of(dy), sums.Shared, ref stages.Work);
                dy.Clear();
                place += dy.Length;
            }
        }

        formula.PassSharedToParameters(sums.Shared, ref stages.Work);
        if (!ScaledWeights.TryAdd<T>(dShared[..gradient.Length], scale, gradient))
        {
            using var scaled = new ScaledWeights(weights);
            AddParameterGradient(formula, rows, columns, scaled.Values, stride, gradient, ScaledWeights.Inverse);
        }

        stages.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddToX(ref Stages<T, TFormula> stages, scoped ReadOnlySpan<double> weights, scoped Terms<T> dx)
    {
        TFormula formula = stages.Formula;
        var x = new RowTerms<T>(stages.X, 0);
        ref T y = ref stages.Y[0];
        for (int start = 0; start < weights.Length; start += T.Count)
        {
            T weight = Load<T>(in weights[start], weights.Length - start);
            formula.AddGradient<T, DirectAngles>(x, new Terms<T>(ref y), stages.Shared, weight, dx, ref stages.Work);
            y = ref Unsafe.Add(ref y, formula.YTermCount);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddToTerms<TAngles>(
        ref Stages<T, TFormula> stages, scoped Sums sums, int height, int width, ref readonly double corner, nint stride)
        where TAngles : struct, IAngles
    {
        TFormula formula = stages.Formula;
        Terms<T> y = Terms<T>.Of(stages.Y), dy = Terms<T>.Of(sums.Y), dx = Terms<T>.Of(sums.OfRow), dShared = sums.Shared;
        for (int lane = 0; lane < height; lane++)
        {
            var x = new RowTerms<T>(stages.X, lane);
            ref double row = ref Unsafe.Add(ref Unsafe.AsRef(in corner), lane * stride);
            for (int start = 0, place = 0; start < width; start += T.Count, place += formula.YTermCount)
            {
                T weight = Load<T>(in Unsafe.Add(ref row, start), width - start);
                formula.AddParameterGradient<T, TAngles>(
                    x, new(ref y[place]), stages.Shared, weight, dx, TFormula.HasFittedPointTerms ? new(ref dy[place]) : dy,
                    dShared, ref stages.Work);
            }

            for (int term = 0; TFormula.HasFittedPointTerms && term < sums.X.Length; term++)
            {
                Lanes.At(ref sums.X[term], lane) = T.Sum(dx[term]);
                dx[term] = default;
            }
        }
    }

    /// <summary>The derivatives in the terms: laid out like them, and for one row with a lane for each column.</summary>
    private readonly ref struct Sums
    {
        public required Span<T> OfRow { get; init; }

        public required Span<T> X { get; init; }

        public required Span<T> Y { get; init; }

        public required Terms<T> Shared { get; init; }
    }
}
