using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Runs a general kernel over blocks of points: checks the lengths, then picks the vector width.</summary>
/// <typeparam name="TFormula">The generated formula. It is a struct, so the loops are compiled anew around it.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public static class StagedBlocks<TFormula>
    where TFormula : struct, IStagedFormula, allows ref struct
{
    /// <summary>Implements <see cref="IKernel.Evaluate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(in TFormula formula, in PointBlock rows, in PointBlock columns, Span<double> result, int stride)
    {
        BlockChecks.Matrix(rows, columns, result, stride);
        switch (VectorWidth.Bits)
        {
            case 512:
                StagedValues<Double512, TFormula>.Evaluate(formula, rows, columns, result, stride);
                break;
            case 256:
                StagedValues<Double256, TFormula>.Evaluate(formula, rows, columns, result, stride);
                break;
            default:
                StagedValues<Double128, TFormula>.Evaluate(formula, rows, columns, result, stride);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.EvaluateDiagonal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void EvaluateDiagonal(in TFormula formula, in PointBlock points, Span<double> result)
    {
        BlockChecks.Length(result, points.Count);
        switch (VectorWidth.Bits)
        {
            case 512:
                StagedValues<Double512, TFormula>.EvaluateDiagonal(formula, points, result);
                break;
            case 256:
                StagedValues<Double256, TFormula>.EvaluateDiagonal(formula, points, result);
                break;
            default:
                StagedValues<Double128, TFormula>.EvaluateDiagonal(formula, points, result);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.AddWeightedRows"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeightedRows(
        in TFormula formula, in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns, Span<double> result)
    {
        BlockChecks.WeightedRows(rows, weights, columns, result);
        switch (VectorWidth.Bits)
        {
            case 512:
                StagedValues<Double512, TFormula>.AddWeightedRows(formula, rows, weights, columns, result);
                break;
            case 256:
                StagedValues<Double256, TFormula>.AddWeightedRows(formula, rows, weights, columns, result);
                break;
            default:
                StagedValues<Double128, TFormula>.AddWeightedRows(formula, rows, weights, columns, result);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.AddGradient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddGradient(
        in TFormula formula, ReadOnlySpan<double> x, in PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        BlockChecks.Gradient(x, points, weights, gradient);
        switch (VectorWidth.Bits)
        {
            case 512:
                StagedGradients<Double512, TFormula>.AddGradient(formula, x, points, weights, gradient);
                break;
            case 256:
                StagedGradients<Double256, TFormula>.AddGradient(formula, x, points, weights, gradient);
                break;
            default:
                StagedGradients<Double128, TFormula>.AddGradient(formula, x, points, weights, gradient);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.AddParameterGradient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        in TFormula formula, int parameterCount, in PointBlock rows, in PointBlock columns, ReadOnlySpan<double> weights,
        int stride, Span<double> gradient)
    {
        BlockChecks.Matrix(rows, columns, weights, stride);
        BlockChecks.Length(gradient, parameterCount);
        gradient = gradient[..parameterCount];
        switch (VectorWidth.Bits)
        {
            case 512:
                StagedGradients<Double512, TFormula>.AddParameterGradient(formula, rows, columns, weights, stride, gradient);
                break;
            case 256:
                StagedGradients<Double256, TFormula>.AddParameterGradient(formula, rows, columns, weights, stride, gradient);
                break;
            default:
                StagedGradients<Double128, TFormula>.AddParameterGradient(formula, rows, columns, weights, stride, gradient);
                break;
        }
    }
}
