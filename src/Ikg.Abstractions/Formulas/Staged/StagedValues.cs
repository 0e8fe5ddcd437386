using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The value loops of a general kernel, at one vector width.</summary>
internal static class StagedValues<T, TFormula>
    where T : struct, IDoubleVector<T>
    where TFormula : struct, IStagedFormula, allows ref struct
{
    /// <summary>What becomes of the values.</summary>
    private interface IOutput
    {
        static abstract bool IsSum { get; }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Evaluate(
        in TFormula formula, in PointBlock rows, in PointBlock columns, Span<double> result, int stride) =>
        Run<Matrix>(formula, rows, [], columns, result, stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddWeightedRows(
        in TFormula formula, in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns, Span<double> result) =>
        Run<WeightedSum>(formula, rows, weights, columns, result, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void EvaluateDiagonal(in TFormula formula, in PointBlock points, Span<double> result)
    {
        var stages = new Stages<T, TFormula>(formula, stackalloc double[Stages<T, TFormula>.StackLength], 1, 1, false);
        Span<T> x = stages.X[..points.Dimension];
        for (int start = 0; start < points.Count; start += T.Count)
        {
            Gather(points, start, x);
            Store(formula.Diagonal<T>(x, stages.Shared, ref stages.Work), ref result[start], points.Count - start);
        }

        stages.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<TOutput>(
        in TFormula formula, in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns,
        Span<double> result, int stride)
        where TOutput : struct, IOutput
    {
        var stages = new Stages<T, TFormula>(
            formula, stackalloc double[Stages<T, TFormula>.StackLength], rows.Count, columns.Count, derivatives: false);
        for (int column = 0; column < columns.Count && rows.Count > 0; column += stages.TileLength)
        {
            int width = Math.Min(stages.TileLength, columns.Count - column);
            bool maySplit = stages.PrepareColumns(columns, column, width);
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                int height = Math.Min(T.Count, rows.Count - row);
                ref double corner = ref result[(row * stride) + column];
                ReadOnlySpan<double> factors = TOutput.IsSum ? weights.Slice(row, height) : [];
                bool split = (rows.Count > 1 || column == 0) && stages.PrepareRows(rows, row, maySplit);
                if (TFormula.HasAngles && split)
                {
                    Tile<TOutput, SplitAngles>(ref stages, height, width, factors, ref corner, stride);
                }
                else
                {
                    Tile<TOutput, DirectAngles>(ref stages, height, width, factors, ref corner, stride);
                }
            }
        }

        stages.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Tile<TOutput, TAngles>(
        ref Stages<T, TFormula> stages, int height, int width, scoped ReadOnlySpan<double> weights,
        ref double corner, nint stride)
        where TOutput : struct, IOutput
        where TAngles : struct, IAngles
    {
        TFormula formula = stages.Formula;
        Terms<double> shared = stages.Shared;
        for (int lane = 0; lane < height; lane++)
        {
            var x = new RowTerms<T>(stages.X, lane);
            ref T y = ref stages.Y[0];
            ref double row = ref Unsafe.Add(ref corner, lane * stride);
            double weight = TOutput.IsSum ? weights[lane] : 0;
            for (int start = 0; start < width; start += T.Count)
            {
                T value = formula.Value<T, TAngles>(x, new Terms<T>(ref y), shared, ref stages.Work);
                ref double target = ref Unsafe.Add(ref row, start);
                if (TOutput.IsSum)
                {
                    value = T.MultiplyAdd(value, T.Create(weight), Load<T>(in target, width - start));
                }

                Store(value, ref target, width - start);
                y = ref Unsafe.Add(ref y, formula.YTermCount);
            }
        }
    }

    private readonly struct Matrix : IOutput
    {
        public static bool IsSum => false;
    }

    private readonly struct WeightedSum : IOutput
    {
        public static bool IsSum => true;
    }
}
