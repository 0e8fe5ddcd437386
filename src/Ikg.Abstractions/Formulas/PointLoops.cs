using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The loops of a function of one point, at one vector width.</summary>
internal static class PointLoops<T, TFormula>
    where T : struct, IDoubleVector<T>
    where TFormula : struct, IPointFormula, allows ref struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(TFormula formula, in PointBlock points, Span<double> result)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], points.Dimension);
        Span<T> x = scratch.Take(points.Dimension);
        for (int start = 0; start < points.Count; start += T.Count)
        {
            Gather(points, start, x);
            Store(formula.Value<T>(x, x), ref result[start], points.Count - start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double EvaluateWithGradient(TFormula formula, ReadOnlySpan<double> point, Span<double> gradient)
    {
        using var scratch = new Scratch<T>(stackalloc double[StackLength], 2 * point.Length);
        Span<T> x = scratch.Take(point.Length);
        Span<T> slopes = scratch.TakeZeros(point.Length);
        Broadcast(new PointBlock(point), 0, x);
        formula.AddGradient(x, x, T.Create(1), slopes);
        for (int j = 0; j < slopes.Length; j++)
        {
            gradient[j] = Lanes.At(ref slopes[j], 0);
        }

        return Lanes.Get(formula.Value<T>(x, x), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        TFormula formula, in PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        if (gradient.IsEmpty)
        {
            return;
        }

        using var scratch = new Scratch<T>(stackalloc double[StackLength], points.Dimension + gradient.Length);
        Span<T> x = scratch.Take(points.Dimension);
        Span<T> sums = scratch.TakeZeros(gradient.Length);
        for (int start = 0; start < points.Count; start += T.Count)
        {
            Gather(points, start, x);
            formula.AddParameterGradient(x, x, Load<T>(in weights[start], points.Count - start), sums);
        }

        AddSums(sums, gradient);
    }
}
