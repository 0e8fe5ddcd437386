using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Runs a function of one point, or a kernel at equal points: checks the lengths, then picks the width.</summary>
/// <typeparam name="TFormula">The generated formula. It is a struct, so the loops are compiled anew around it.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public static class PointBlocks<TFormula>
    where TFormula : struct, IPointFormula, allows ref struct
{
    /// <summary>Implements <see cref="ICovariateFunction.Evaluate"/> and <see cref="IKernel.EvaluateDiagonal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(in TFormula formula, in PointBlock points, Span<double> result)
    {
        BlockChecks.Length(result, points.Count);
        switch (VectorWidth.Bits)
        {
            case 512:
                PointLoops<Double512, TFormula>.Evaluate(formula, points, result);
                break;
            case 256:
                PointLoops<Double256, TFormula>.Evaluate(formula, points, result);
                break;
            default:
                PointLoops<Double128, TFormula>.Evaluate(formula, points, result);
                break;
        }
    }

    /// <summary>Implements <see cref="ICovariateFunction.EvaluateWithGradient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double EvaluateWithGradient(in TFormula formula, ReadOnlySpan<double> x, Span<double> gradient)
    {
        BlockChecks.Length(gradient, x.Length);
        return PointLoops<Double128, TFormula>.EvaluateWithGradient(formula, x, gradient);
    }

    /// <summary>Implements <see cref="ICovariateFunction.AddParameterGradient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        in TFormula formula,
        ReadOnlySpan<double> parameters,
        in PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        BlockChecks.Length(weights, points.Count);
        BlockChecks.Length(gradient, parameters.Length);
        gradient = gradient[..parameters.Length];
        switch (VectorWidth.Bits)
        {
            case 512:
                PointLoops<Double512, TFormula>.AddParameterGradient(formula, points, weights, gradient);
                break;
            case 256:
                PointLoops<Double256, TFormula>.AddParameterGradient(formula, points, weights, gradient);
                break;
            default:
                PointLoops<Double128, TFormula>.AddParameterGradient(formula, points, weights, gradient);
                break;
        }
    }
}
