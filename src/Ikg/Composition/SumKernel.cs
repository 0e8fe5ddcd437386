using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using Ikg.Numerics;

namespace Ikg.Composition;

/// <summary>Σ wᵢ kᵢ(x, y). The weights come last in the parameter vector.</summary>
internal sealed class SumKernel(IKernel[] parts, double[] initialWeights) : CompositeKernel("sum", parts), IKernel
{
    private readonly double[] _initialWeights =
        initialWeights.Length == parts.Length && initialWeights.All(weight => weight > 0 && double.IsFinite(weight))
            ? initialWeights
            : throw new IkgInputException($"A sum of {parts.Length} kernels needs as many weights, all positive and finite.");

    public bool IsRadial => false;

    public override IKernel WithParts(Func<IKernel, IKernel> replace) =>
        new SumKernel([.. Parts.Select(replace)], _initialWeights);

    public override PluginReference Describe()
    {
        PluginReference reference = base.Describe();
        reference.Settings!["weights"] = new JsonArray([.. _initialWeights.Select(weight => JsonValue.Create(weight))]);
        return reference;
    }

    public override IReadOnlyList<FormulaParameter> GetParameters(int dimension) =>
    [
        .. base.GetParameters(dimension),
        .. _initialWeights.Select((weight, i) => new FormulaParameter($"weights[{i}]", weight, 0, double.PositiveInfinity)),
    ];

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Range[] ranges = Ranges(x.Length);
        double sum = 0;
        for (int p = 0; p < Parts.Length; p++)
        {
            sum += _initialWeights[p] * Parts[p].EvaluateAsWritten(parameters[ranges[p]], x, y);
        }

        return sum;
    }

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        Range[] ranges = Ranges(rows.Dimension);
        int width = columns.Count;
        using var term = new Scratch(rows.Count * width);
        for (int p = 0; p < Parts.Length; p++)
        {
            Parts[p].Evaluate(parameters[ranges[p]], rows, columns, term.Span, width);
            for (int i = 0; i < rows.Count; i++)
            {
                Accumulate(term.Span.Slice(i * width, width), Weight(parameters, p), result.Slice(i * stride, width), p == 0);
            }
        }
    }

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result)
    {
        Range[] ranges = Ranges(points.Dimension);
        using var term = new Scratch(points.Count);
        for (int p = 0; p < Parts.Length; p++)
        {
            Parts[p].EvaluateDiagonal(parameters[ranges[p]], points, term.Span);
            Accumulate(term.Span, Weight(parameters, p), result[..points.Count], p == 0);
        }
    }

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result)
    {
        Range[] ranges = Ranges(rows.Dimension);
        using var scaled = new Scratch(rows.Count);
        for (int p = 0; p < Parts.Length; p++)
        {
            TensorPrimitives.Multiply(weights[..rows.Count], Weight(parameters, p), scaled.Span);
            Parts[p].AddWeightedRows(parameters[ranges[p]], rows, scaled.Span, columns, result);
        }
    }

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        Range[] ranges = Ranges(x.Length);
        using var scaled = new Scratch(points.Count);
        for (int p = 0; p < Parts.Length; p++)
        {
            TensorPrimitives.Multiply(weights[..points.Count], Weight(parameters, p), scaled.Span);
            Parts[p].AddGradient(parameters[ranges[p]], x, points, scaled.Span, gradient);
        }
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        Range[] ranges = Ranges(rows.Dimension);
        int width = columns.Count;
        using var scratch = new Scratch(rows.Count * width);
        for (int p = 0; p < Parts.Length; p++)
        {
            // The part's values give its weight's gradient, and then make way for the scaled weights.
            Parts[p].Evaluate(parameters[ranges[p]], rows, columns, scratch.Span, width);
            for (int i = 0; i < rows.Count; i++)
            {
                Span<double> row = scratch.Span.Slice(i * width, width);
                gradient[parameters.Length - Parts.Length + p] += Dense.Dot(row, weights[(i * stride)..]);
                TensorPrimitives.Multiply(weights.Slice(i * stride, width), Weight(parameters, p), row);
            }

            Parts[p].AddParameterGradient(parameters[ranges[p]], rows, columns, scratch.Span, width, gradient[ranges[p]]);
        }
    }

    private static void Accumulate(ReadOnlySpan<double> term, double weight, Span<double> sum, bool first)
    {
        if (first)
        {
            sum.Clear();
        }

        TensorPrimitives.MultiplyAdd(term, weight, sum, sum);
    }

    private double Weight(ReadOnlySpan<double> parameters, int part) => parameters[parameters.Length - Parts.Length + part];
}
