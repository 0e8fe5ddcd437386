using System.ComponentModel;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Implements <see cref="IKernel.EvaluateWithGradient"/>: checks the lengths, then picks the vector width.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FusedBlocks
{
    /// <summary>For a radial kernel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Radial<TFormula>(
        in TFormula formula, ReadOnlySpan<double> parameters, in PointBlock rows, in PointBlock columns,
        ReadOnlySpan<double> weights, Span<double> result, int stride, Span<double> gradients)
        where TFormula : struct, IFusedRadialFormula, allows ref struct
    {
        BlockChecks.Length(parameters, rows.Dimension);
        BlockChecks.Gradients(rows, columns, weights, result, stride, gradients);
        switch (VectorWidth.Bits)
        {
            case 512:
                RadialFusion<Double512, TFormula>.Run(formula, parameters, rows, columns, weights, result, stride, gradients);
                break;
            case 256:
                RadialFusion<Double256, TFormula>.Run(formula, parameters, rows, columns, weights, result, stride, gradients);
                break;
            default:
                RadialFusion<Double128, TFormula>.Run(formula, parameters, rows, columns, weights, result, stride, gradients);
                break;
        }
    }

    /// <summary>For a general kernel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void General<TFormula>(
        in TFormula formula, in PointBlock rows, in PointBlock columns,
        ReadOnlySpan<double> weights, Span<double> result, int stride, Span<double> gradients)
        where TFormula : struct, IFusedStagedFormula, allows ref struct
    {
        BlockChecks.Gradients(rows, columns, weights, result, stride, gradients);
        switch (VectorWidth.Bits)
        {
            case 512:
                StagedFusion<Double512, TFormula>.Run(formula, rows, columns, weights, result, stride, gradients);
                break;
            case 256:
                StagedFusion<Double256, TFormula>.Run(formula, rows, columns, weights, result, stride, gradients);
                break;
            default:
                StagedFusion<Double128, TFormula>.Run(formula, rows, columns, weights, result, stride, gradients);
                break;
        }
    }
}
