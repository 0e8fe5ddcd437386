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
        gradient[..point.Length].Clear();

        // Every lane holds the same point, so each takes its share of the weight.
        formula.AddGradient(x, x, T.Create(1.0 / T.Count), slopes);
        if (!ScaledWeights.TryAdd<T>(slopes, 1, gradient))
        {
            slopes.Clear();
            formula.AddGradient(x, x, T.Create(1.0 / T.Count / ScaledWeights.Inverse), slopes);
            ScaledWeights.TryAdd<T>(slopes, ScaledWeights.Inverse, gradient);
        }

        return Lanes.Get(formula.Value<T>(x, x), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        TFormula formula, in PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient, double scale = 1)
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

        if (!ScaledWeights.TryAdd<T>(sums, scale, gradient))
        {
            using var scaled = new ScaledWeights(weights);
            AddParameterGradient(formula, points, scaled.Values, gradient, ScaledWeights.Inverse);
        }
    }
}
