namespace Ikg.Cluster.Tests;

/// <summary>Gives back all that it was given, so that a test can see what crossed the cluster.</summary>
[Oracle("echo")]
internal sealed partial class Echo(Bench.Site site)
{
    public double Price { get; init; } = 1;

    private async ValueTask<SampleResult> SampleAsync(
        int alternative, ReadOnlyMemory<double> x, Random random, CancellationToken cancellation)
    {
        double draw = random.NextDouble();
        site.Bench.Started.Enqueue((site.Worker, draw));
        await site.Bench.Work(site.Worker, cancellation);
        return new SampleResult(draw, alternative + x.Span[0], Price);
    }
}
