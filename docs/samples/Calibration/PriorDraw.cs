using Ikg;
using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Calibration;

/// <summary>Three means drawn from a Matérn 5/2 prior on the unit square, each as a sum of random waves.</summary>
internal sealed class PriorDraw : IOracle, IKnownTruth
{
    private const int Waves = 500;
    private const double LengthScale = 0.4, NoiseDeviation = 0.2;
    private readonly (double U, double V, double Phase, double Height)[][] _waves;

    public PriorDraw(int seed)
    {
        var random = new Random(seed);
        _waves = [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, Waves).Select(_ => DrawWave(random)).ToArray())];
    }

    /// <summary>With a fitted prior the study is told nothing, not even the noise.</summary>
    public static Problem Problem(bool fit) => new()
    {
        Alternatives = ["a", "b", "c"],
        Covariates = [Covariate.Continuous("u", 0, 1), Covariate.Continuous("v", 0, 1)],
        Prior = fit ? new Prior() : new Prior { Fit = false, LengthScales = [LengthScale, LengthScale] },
        Noise = fit ? null : new ConstantVariance { Value = NoiseDeviation * NoiseDeviation },
    };

    public double Truth(int alternative, ReadOnlySpan<double> x)
    {
        (double u, double v) = (x[0], x[1]);
        return _waves[alternative].Sum(wave => wave.Height * Math.Cos((wave.U * u) + (wave.V * v) + wave.Phase));
    }

    public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
        new(new SampleResult(Normal.Sample(request.CreateRandom(), Truth(request.Alternative, request.X.Span), NoiseDeviation)));

    /// <summary>The kernel's spectrum is a t distribution with five degrees of freedom.</summary>
    private static (double, double, double, double) DrawWave(Random random)
    {
        double spread = Math.Sqrt(5 / ChiSquared.Sample(random, 5)) / LengthScale;
        return (
            Normal.Sample(random, 0, spread),
            Normal.Sample(random, 0, spread),
            2 * Math.PI * random.NextDouble(),
            Normal.Sample(random, 0, Math.Sqrt(2.0 / Waves)));
    }
}
