using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Experiments;

/// <summary>
/// A noise variance that interpolates sample variances with the problem's kernel and prior mean 0. That surface sinks to 0
/// away from its points and can dip below, so it has a floor.
/// </summary>
internal sealed class KrigedVariance : IVariance
{
    /// <summary>The floor, as a share of an alternative's mean sample variance.</summary>
    private const double FloorShare = 0.1;

    private readonly IndependentProcess[] _surfaces;
    private readonly double[] _floors;

    /// <param name="problem">Gives the kernel and its stated length scales.</param>
    /// <param name="points">Where the variances were measured.</param>
    /// <param name="variances">For each alternative, the variance at each point.</param>
    public KrigedVariance(Problem problem, double[][] points, double[][] variances)
    {
        var form = new ModelForm(
            problem with { Prior = problem.Prior with { Mean = null }, Noise = new ConstantVariance { Value = 0 } });
        _floors = [.. variances.Select(measured => FloorShare * measured.Average())];
        Readings Measured(double[] values, int alternative)
        {
            var sites = new SiteList(form.Dimension);
            Array.ForEach(points, point => sites.Add(alternative, point));
            return new Readings(sites, values, [.. values.Select((_, row) => new ErrorBlock(row, 1, [0]))]);
        }

        var prior = PriorCovariance.Independent([.. variances.Select(_ => form.StatedParameters())], InputTransform.Identity);
        _surfaces = IndependentProcess.Of(new Posterior(prior, Likelihood.Gaussian, [.. variances.Select(Measured)]));
    }

    public PluginReference Describe() => new("kriged");

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => [];

    public double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x)
    {
        double value = 0;
        Evaluate([], alternative, new PointBlock(x), new Span<double>(ref value));
        return value;
    }

    public void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result)
    {
        _surfaces[alternative].Means(points, result);
        foreach (ref double value in result[..points.Count])
        {
            value = Math.Max(value, _floors[alternative]);
        }
    }

    public double EvaluateWithGradient(
        ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient)
    {
        IndependentProcess surface = _surfaces[alternative];
        double value = EvaluateAsWritten(alternative, x);
        gradient.Clear();
        if (value > _floors[alternative])
        {
            using var weights = new Scratch(surface.Count);
            surface.Weights(weights.Span);
            surface.Form.Kernel.AddGradient(surface.Parameters.Kernel, x, surface.Locations.Block, weights.Span, gradient);
        }

        return value;
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        // It has no parameters.
    }
}
