using Ikg.Generated;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Checks;

/// <summary>A prior mean of 1 whose vector code gives 2, as a faulty generator might write it.</summary>
internal sealed class Miscompiled : IPriorMean, IGeneratedFormula
{
    public bool IsOptimized => true;

    public bool CallsDeclaredFunctions => false;

    public PluginReference Describe() => new("miscompiled");

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => [];

    public IFormula WithParameters(ReadOnlySpan<double> parameters, int dimension) => this;

    public double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x) => 1;

    public void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result) =>
        result[..points.Count].Fill(2);

    public double EvaluateWithGradient(
        ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient) =>
        throw new NotSupportedException();

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights,
        Span<double> gradient) =>
        throw new NotSupportedException();

    public void Register(IServiceCollection services) => throw new NotSupportedException();
}
