using System.Numerics.Tensors;
using Ikg.Plugins.Standard;

namespace Ikg.Priors;

/// <summary>
/// Where the parameters that belong to no one alternative lie in their row, and the covariances that they stand for.
/// </summary>
internal sealed class SharedLayout
{
    /// <summary>The results' variance. It is that of the level which all alternatives share, and is not fitted.</summary>
    public const int Unit = 0;

    /// <summary>The variance of each alternative's own level.</summary>
    public const int LevelVariance = 1;

    /// <summary>The weight of the fitted noise, against that of a result's reported variance.</summary>
    public const int ReportShrinkage = 2;

    /// <summary>ρ, the share of noise that alternatives have in common: under one seed, and on one row of old data.</summary>
    public const int SeedCorrelation = 3, RowCorrelation = 4;

    /// <summary>The part of ρ that fades with the distance between two alternatives' attributes.</summary>
    public const int FadingShare = 5;

    private const int Scalars = 6;

    /// <summary>One run is rougher in the attributes than the mean of many is.</summary>
    private static readonly IKernel OfMeans = new Matern52(), OfNoise = new Matern32();

    private readonly ModelForm _form;

    public SharedLayout(ModelForm form)
    {
        (_form, Attributes, Count) = (form, AttributeSpace.Of(form.Problem), Scalars);
        int attributes = Attributes?.Names.Count ?? 0;
        OwnNoise = Take(form.Alternatives);
        (NoiseLengths, AttributeLengths, Amplitude) = (Take(attributes), Take(attributes), Take(form.Shape.Count));
        Processes = [.. Enumerable.Range(0, attributes > 0 ? 2 : 1).Select(_ => Take(1 + form.KernelParameters.Count))];

        Range Take(int count) => Count..(Count += count);
    }

    public AttributeSpace? Attributes { get; }

    /// <summary>For each alternative, a factor on the part of its noise that it shares with no other.</summary>
    public Range OwnNoise { get; }

    /// <summary>The length scales along the attributes over which the noise's correlation fades.</summary>
    public Range NoiseLengths { get; }

    /// <summary>Those of the process over the attributes, h.</summary>
    public Range AttributeLengths { get; }

    /// <summary>The coefficients of log s(x), in <see cref="ModelForm.Shape"/>.</summary>
    public Range Amplitude { get; }

    /// <summary>The common process f, and any over the attributes, h. Each is a variance and the kernel's parameters.</summary>
    public IReadOnlyList<Range> Processes { get; }

    public int Count { get; private set; }

    public PriorCovariance Covariance(ModelParameters parameters)
    {
        (double[] shared, int count) = (parameters.Shared, _form.Alternatives);
        if (parameters.IsIndependent)
        {
            return PriorCovariance.Independent(parameters.Own, parameters.Inputs);
        }

        double own = shared[LevelVariance] / parameters.Unit;
        return new PriorCovariance(parameters.Own, parameters.Unit)
        {
            Inputs = parameters.Inputs,
            Levels = [.. Enumerable.Range(0, count * count).Select(entry => entry % (count + 1) == 0 ? 1 + own : 1)],
            Processes = [.. Processes.Select((range, p) => new SharedProcess(Between(p, shared), shared[range][1..]))],
            Amplitude = shared[Amplitude],
        };
    }

    /// <summary>The covariance that a process gives every two alternatives, by rows and as a multiple of the unit.</summary>
    public double[] Between(int process, double[] shared)
    {
        double[] between = process == 0
            ? [.. Enumerable.Repeat(1.0, _form.Alternatives * _form.Alternatives)]
            : Attributes!.Correlations(OfMeans, shared.AsSpan(AttributeLengths));
        TensorPrimitives.Multiply(between, shared[Processes[process].Start] / shared[Unit], between);
        return between;
    }

    /// <summary>The covariance of every two alternatives' noise within one case, by rows and as a multiple of λ.</summary>
    public double[] NoiseCovariances(double[] shared, bool oldData)
    {
        (int count, double rho) = (_form.Alternatives, shared[oldData ? RowCorrelation : SeedCorrelation]);
        double[]? nearness = Attributes?.Correlations(OfNoise, shared.AsSpan(NoiseLengths));
        return
        [
            .. Enumerable.Range(0, count * count).Select(entry =>
                entry % (count + 1) == 0
                    ? rho + ((1 - rho) * shared[OwnNoise.Start.Value + (entry / count)])
                    : rho * (1 - (shared[FadingShare] * (1 - (nearness?[entry] ?? 1))))),
        ];
    }
}
