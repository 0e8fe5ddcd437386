using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Runs a radial formula over blocks of points: checks the lengths, then picks the vector width.</summary>
/// <typeparam name="TFormula">The generated formula. It is a struct, so the loops are compiled anew around it.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public static class RadialBlocks<TFormula>
    where TFormula : struct, IRadialFormula, allows ref struct
{
    /// <summary>Implements <see cref="IKernel.Evaluate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(
        in TFormula formula,
        ReadOnlySpan<double> parameters,
        in PointBlock rows,
        in PointBlock columns,
        Span<double> result,
        int stride)
    {
        BlockChecks.Length(parameters, rows.Dimension);
        BlockChecks.Matrix(rows, columns, result, stride);
        switch (VectorWidth.Bits)
        {
            case 512:
                RadialTiles<Double512, TFormula>.Run(formula, parameters, rows, [], columns, result, stride);
                break;
            case 256:
                RadialTiles<Double256, TFormula>.Run(formula, parameters, rows, [], columns, result, stride);
                break;
            default:
                RadialTiles<Double128, TFormula>.Run(formula, parameters, rows, [], columns, result, stride);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.EvaluateDiagonal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void EvaluateDiagonal(in TFormula formula, in PointBlock points, Span<double> result)
    {
        BlockChecks.Length(result, points.Count);
        result[..points.Count].Fill(Lanes.Get(formula.Value(default(Double128)), 0));
    }

    /// <summary>Implements <see cref="IKernel.AddWeightedRows"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeightedRows(
        in TFormula formula,
        ReadOnlySpan<double> parameters,
        in PointBlock rows,
        ReadOnlySpan<double> weights,
        in PointBlock columns,
        Span<double> result)
    {
        BlockChecks.Length(parameters, rows.Dimension);
        BlockChecks.WeightedRows(rows, weights, columns, result);
        switch (VectorWidth.Bits)
        {
            case 512:
                RadialTiles<Double512, TFormula>.Run(formula, parameters, rows, weights, columns, result, stride: 0);
                break;
            case 256:
                RadialTiles<Double256, TFormula>.Run(formula, parameters, rows, weights, columns, result, stride: 0);
                break;
            default:
                RadialTiles<Double128, TFormula>.Run(formula, parameters, rows, weights, columns, result, stride: 0);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.AddGradient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddGradient(
        in TFormula formula,
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        in PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        BlockChecks.Dimension(x.Length, points);
        BlockChecks.Length(parameters, x.Length);
        BlockChecks.Length(weights, points.Count);
        BlockChecks.Length(gradient, x.Length);
        switch (VectorWidth.Bits)
        {
            case 512:
                RadialGradients<Double512, TFormula>.AddInPoint(formula, parameters, x, points, weights, gradient);
                break;
            case 256:
                RadialGradients<Double256, TFormula>.AddInPoint(formula, parameters, x, points, weights, gradient);
                break;
            default:
                RadialGradients<Double128, TFormula>.AddInPoint(formula, parameters, x, points, weights, gradient);
                break;
        }
    }

    /// <summary>Implements <see cref="IKernel.AddParameterGradient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddParameterGradient(
        in TFormula formula,
        ReadOnlySpan<double> parameters,
        in PointBlock rows,
        in PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        BlockChecks.Length(parameters, rows.Dimension);
        BlockChecks.Matrix(rows, columns, weights, stride);
        BlockChecks.Length(gradient, parameters.Length);
        gradient = gradient[..parameters.Length];
        switch (VectorWidth.Bits)
        {
            case 512:
                RadialGradients<Double512, TFormula>.AddInParameters(
                    formula, parameters, rows, columns, weights, stride, gradient);
                break;
            case 256:
                RadialGradients<Double256, TFormula>.AddInParameters(
                    formula, parameters, rows, columns, weights, stride, gradient);
                break;
            default:
                RadialGradients<Double128, TFormula>.AddInParameters(
                    formula, parameters, rows, columns, weights, stride, gradient);
                break;
        }
    }
}
