using Ikg;

namespace Cluster;

/// <summary>Stands in for a slow simulator: three noisy waves, each best somewhere, after a wait of 200 ms.</summary>
[Oracle("slow-waves")]
internal sealed partial class SlowWaves
{
    public static Problem Problem { get; } = new()
    {
        Alternatives = ["a", "b", "c"],
        Covariates = [Covariate.Continuous("u", 0, 1), Covariate.Continuous("v", 0, 1)],
    };

    public static double Value(int alternative, ReadOnlySpan<double> x, Random random) =>
        Math.Sin((4 * x[0]) + x[1] + (2 * alternative)) + (0.2 * (random.NextDouble() - 0.5));

    private static async ValueTask<double> SampleAsync(
        int alternative, ReadOnlyMemory<double> x, Random random, CancellationToken cancellation)
    {
        double value = Value(alternative, x.Span, random);
        Console.WriteLine($"Simulating {value}");
        await Task.Delay(200, cancellation);
        return value;
    }
}
