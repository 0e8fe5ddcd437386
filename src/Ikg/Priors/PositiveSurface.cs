using System.Numerics.Tensors;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>The model of an unknown noise or cost: its logarithm is a level plus a parabola in each covariate.</summary>
internal sealed class PositiveSurface(QuadraticBasis shape) : ICovariateFunction
{
    private const double LargestLogarithm = 600;

    public PluginReference Describe() => new("unknown");

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) =>
        [new("level", 0, double.NegativeInfinity, double.PositiveInfinity), .. shape.Coefficients];

    public double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x) => 1;

    public void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result)
    {
        result = result[..points.Count];
        result.Fill(parameters[0]);
        shape.AddValues(parameters[1..], points, result);
        foreach (ref double value in result)
        {
            value = Math.Exp(Math.Clamp(value, -LargestLogarithm, LargestLogarithm));
        }
    }

    public double EvaluateWithGradient(
        ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient)
    {
        double value = 0;
        Evaluate(parameters, alternative, new PointBlock(x), new Span<double>(ref value));
        shape.Gradient(parameters[1..], x, value, gradient);
        return value;
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        using var values = new Scratch(points.Count);
        Evaluate(parameters, alternative, points, values.Span);
        gradient[0] += Dense.Dot(values.Span, weights);
        TensorPrimitives.Multiply(values.Span, weights[..points.Count], values.Span);
        shape.AddWeightedTerms(points, values.Span, gradient[1..]);
    }
}
