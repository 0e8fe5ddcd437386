using Ikg.Plugins.Standard;
using Ikg.Vectors;

namespace Ikg.Tests.Checks;

public enum KernelFault
{
    None,
    LastValueAt256Bits,
    WritesPastTheEnd,
    SetsWeightedRows,
    GradientOffByAThousandth,
    NoParameterGradient,
    NaNAtEqualPoints,
    Allocates,
}

/// <summary>A sound kernel with one of the faults that a generator could have.</summary>
internal sealed class FaultyKernel(KernelFault fault) : IKernel
{
    private readonly IKernel _sound = new Matern52();

    public bool IsRadial => true;

    public object? Garbage { get; private set; }

    public PluginReference Describe() => new("faulty");

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => _sound.GetParameters(dimension);

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        _sound.EvaluateAsWritten(parameters, x, y);

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        _sound.Evaluate(parameters, rows, columns, result, stride);
        if (fault == KernelFault.LastValueAt256Bits && VectorWidth.Bits == 256 && columns.Count % 8 == 7)
        {
            result[columns.Count - 1] += 1e-8;
        }
    }

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result)
    {
        result[..(fault == KernelFault.WritesPastTheEnd ? result.Length : points.Count)].Fill(1);
        Garbage = fault == KernelFault.Allocates ? new object() : null;
    }

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result)
    {
        result[..(fault == KernelFault.SetsWeightedRows ? columns.Count : 0)].Clear();
        _sound.AddWeightedRows(parameters, rows, weights, columns, result);
    }

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        _sound.AddGradient(parameters, x, points, weights, gradient);
        gradient[^1] *= fault == KernelFault.GradientOffByAThousandth ? 1.001
            : fault == KernelFault.NaNAtEqualPoints && x[0] == points[0, 0] ? double.NaN
            : 1;
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        if (fault != KernelFault.NoParameterGradient)
        {
            _sound.AddParameterGradient(parameters, rows, columns, weights, stride, gradient);
        }
    }
}
