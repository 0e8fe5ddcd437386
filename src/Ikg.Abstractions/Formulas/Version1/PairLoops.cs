using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The loops of a general kernel, at one vector width. Each vector of columns is gathered once for all rows.</summary>
internal static class PairLoops<T, TFormula>
    where T : struct, IDoubleVector<T>
    where TFormula : struct, IPointFormula, allows ref struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(TFormula formula, in PointBlock rows, in PointBlock columns, Span<double> result, int stride)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], 2 * rows.Dimension);
        Span<T> x = scratch.Take(rows.Dimension);
        Span<T> y = scratch.Take(rows.Dimension);
        for (int start = 0; start < columns.Count; start += T.Count)
        {
            Gather(columns, start, y);
            for (int i = 0; i < rows.Count; i++)
            {
                Broadcast(rows, i, x);
                Store(formula.Value<T>(x, y), ref result[(i * stride) + start], columns.Count - start);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeightedRows(
        TFormula formula, in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns, Span<double> result)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], 2 * rows.Dimension);
        Span<T> x = scratch.Take(rows.Dimension);
        Span<T> y = scratch.Take(rows.Dimension);
        for (int start = 0; start < columns.Count; start += T.Count)
        {
            Gather(columns, start, y);
            T sum = Load<T>(in result[start], columns.Count - start);
            for (int i = 0; i < rows.Count; i++)
            {
                Broadcast(rows, i, x);
                sum = T.MultiplyAdd(formula.Value<T>(x, y), T.Create(weights[i]), sum);
            }

            Store(sum, ref result[start], columns.Count - start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddGradient(
        TFormula formula, ReadOnlySpan<double> point, in PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], 3 * point.Length);
        Span<T> x = scratch.Take(point.Length);
        Span<T> y = scratch.Take(point.Length);
        Span<T> sums = scratch.TakeZeros(point.Length);
        Broadcast(new PointBlock(point), 0, x);
        for (int start = 0; start < points.Count; start += T.Count)
        {
            Gather(points, start, y);
            formula.AddGradient(x, y, Load<T>(in weights[start], points.Count - start), sums);
        }

        AddSums(sums, gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        TFormula formula,
        in PointBlock rows,
        in PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        if (gradient.IsEmpty)
        {
            return;
        }

        using var scratch = new Scratch<T>(stackalloc double[StackLength], (2 * rows.Dimension) + gradient.Length);
        Span<T> x = scratch.Take(rows.Dimension);
        Span<T> y = scratch.Take(rows.Dimension);
        Span<T> sums = scratch.TakeZeros(gradient.Length);
        for (int start = 0; start < columns.Count; start += T.Count)
        {
            Gather(columns, start, y);
            for (int i = 0; i < rows.Count; i++)
            {
                Broadcast(rows, i, x);
                formula.AddParameterGradient(x, y, Load<T>(in weights[(i * stride) + start], columns.Count - start), sums);
            }
        }

        AddSums(sums, gradient);
    }
}
