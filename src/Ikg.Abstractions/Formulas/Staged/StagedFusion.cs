using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The values of a general kernel and their gradient in x, at one vector width. Rows share the columns' terms.</summary>
internal static class StagedFusion<T, TFormula>
    where T : struct, IDoubleVector<T>
    where TFormula : struct, IFusedStagedFormula, allows ref struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(
        in TFormula formula, in PointBlock rows, in PointBlock columns, ReadOnlySpan<double> weights, Span<double> result,
        int stride, Span<double> gradients)
    {
        int dimension = rows.Dimension;
        var stages = new Stages<T, TFormula>(
            formula, stackalloc double[Stages<T, TFormula>.StackLength], rows.Count, columns.Count, derivatives: true);
        Span<T> ofRow = stages.TakeZeros(stages.X.Length), dx = stages.TakeZeros(stages.X.Length);
        for (int column = 0; column < columns.Count && rows.Count > 0; column += stages.TileLength)
        {
            int width = Math.Min(stages.TileLength, columns.Count - column);
            bool maySplit = stages.PrepareColumns(columns, column, width);
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                int height = Math.Min(T.Count, rows.Count - row);
                bool split = stages.PrepareRows(rows, row, maySplit) && TFormula.HasAngles;
                dx.Clear();
                for (int lane = 0, first = (row * stride) + column; lane < height; lane++, first += stride)
                {
                    if (split)
                    {
                        Row<SplitAngles>(ref stages, lane, weights.Slice(first, width), result.Slice(first, width), ofRow, dx);
                    }
                    else
                    {
                        Row<DirectAngles>(ref stages, lane, weights.Slice(first, width), result.Slice(first, width), ofRow, dx);
                    }
                }

                formula.PassXToCovariates(Terms<T>.Of(stages.X), stages.Shared, Terms<T>.Of(dx), ref stages.Work);
                for (int lane = 0; lane < height; lane++)
                {
                    Span<double> gradient = gradients.Slice((row + lane) * dimension, dimension);
                    if (!TryAddLane(dx, lane, gradient))
                    {
                        // This has a second try, with scaled weights.
                        Span<double> x = MemoryMarshal.Cast<T, double>(ofRow)[..dimension];
                        rows.CopyPoint(row + lane, x);
                        ReadOnlySpan<double> own = weights.Slice(((row + lane) * stride) + column, width);
                        StagedGradients<T, TFormula>.AddGradient(formula, x, columns.Slice(column, width), own, gradient);
                        ofRow.Clear();
                    }
                }
            }
        }

        stages.Dispose();
    }

    /// <summary>Sums the derivatives in one row's terms in <paramref name="ofRow"/>, and moves them to its lane of dx.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Row<TAngles>(
        ref Stages<T, TFormula> stages, int lane, scoped ReadOnlySpan<double> weights, scoped Span<double> values,
        scoped Span<T> ofRow, scoped Span<T> dx)
        where TAngles : struct, IAngles
    {
        TFormula formula = stages.Formula;
        var x = new RowTerms<T>(stages.X, lane);
        ref T y = ref stages.Y[0];
        for (int start = 0; start < values.Length; start += T.Count)
        {
            T weight = Load<T>(in weights[start], values.Length - start);
            T value =
                formula.ValueAndGradient<T, TAngles>(x, new(ref y), stages.Shared, weight, Terms<T>.Of(ofRow), ref stages.Work);
            Store(value, ref values[start], values.Length - start);
            y = ref Unsafe.Add(ref y, formula.YTermCount);
        }

        for (int term = 0; term < dx.Length; term++)
        {
            Lanes.At(ref dx[term], lane) = T.Sum(ofRow[term]);
            ofRow[term] = default;
        }
    }

    /// <summary>Adds one row's gradient, if it is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAddLane(Span<T> dx, int lane, Span<double> gradient)
    {
        for (int j = 0; j < gradient.Length; j++)
        {
            if (!double.IsFinite(Lanes.At(ref dx[j], lane)))
            {
                return false;
            }
        }

        for (int j = 0; j < gradient.Length; j++)
        {
            gradient[j] += Lanes.At(ref dx[j], lane);
        }

        return true;
    }
}
