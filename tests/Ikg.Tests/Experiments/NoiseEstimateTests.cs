using Ikg.Experiments;

namespace Ikg.Tests.Experiments;

public sealed class NoiseEstimateTests
{
    private static readonly double[][] Points = [[0.1, 0.2], [0.3, 0.25], [0.8, 0.9]];
    private static readonly double[] Variances = [0.9, 0.2, 0.4];
    private static readonly KrigedVariance Surface = new(Toy.Fixed, Points, [Variances, Variances, [0, 0, 0]]);

    [Fact]
    public void A_latin_hypercube_has_one_point_in_each_slice()
    {
        double[][] points = NoisePilot.LatinHypercube(Toy.Problem.Covariates, 6, new SeededRandom(3));
        int[][] slices = [.. Enumerable.Range(0, 2).Select(j => points.Select(x => (int)(6 * x[j])).ToArray())];
        Assert.All(slices, column => Assert.Equal([0, 1, 2, 3, 4, 5], column.Order()));
        Assert.NotEqual(slices[0], slices[1]);
    }

    [Fact]
    public void The_surface_passes_through_the_sample_variances() =>
        Near.Equal(Variances, [.. Points.Select(x => Surface.EvaluateAsWritten(1, x))], 1e-8);

    [Fact]
    public void The_surface_has_its_gradient_and_never_sinks_below_its_floor()
    {
        var random = new SeededRandom(1);
        int floored = 0;
        for (int i = 0; i < 200; i++)
        {
            double[] x = [random.NextDouble(), random.NextDouble()], gradient = new double[2], block = new double[1];
            double value = Surface.EvaluateWithGradient([], 0, x, gradient);
            Surface.Evaluate([], 0, new PointBlock(x), block);
            Near.Equal(value, block[0], 1e-12);
            Near.Equal(Near.Differences(at => Surface.EvaluateAsWritten(0, at), x), gradient, 1e-6);
            Assert.InRange(value, 0.05 - 1e-15, 2);
            floored += value < 0.05 + 1e-15 ? 1 : 0;
        }

        Assert.InRange(floored, 1, 199);
    }

    [Fact]
    public async Task The_pilot_takes_ten_replicates_at_the_same_six_points_for_every_alternative()
    {
        List<SampleRequest> requests = [];
        var oracle = new FunctionOracle(request =>
        {
            requests.Add(request);
            return new SampleResult((request.Alternative + 1) * (requests.Count % 2));
        });
        IVariance noise = await NoisePilot.EstimateAsync(Toy.Fixed, oracle, 5, default);

        Assert.Equal(
            Enumerable.Repeat(10, 18),
            requests.CountBy(request => (request.Alternative, request.X.Span[0])).Select(pair => pair.Value));
        Assert.Equal(6, requests.DistinctBy(request => request.X.Span[0]).Count());
        Near.Equal(9 * 2.5 / 9, noise.EvaluateAsWritten(2, requests[0].X.Span), 1e-6);
    }

    [Fact]
    public async Task A_failed_pilot_sample_stops_with_its_cause()
    {
        var oracle = new FunctionOracle(_ => throw new InvalidOperationException("no licence"));
        var error =
            await Assert.ThrowsAsync<OracleUnavailableException>(() => NoisePilot.EstimateAsync(Toy.Fixed, oracle, 1, default));
        Assert.Contains("no licence", error.Message);
    }
}
