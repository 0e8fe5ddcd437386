using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests;

/// <summary>A small problem on the unit square: three waves, each best somewhere.</summary>
internal static class Toy
{
    public static Problem Problem { get; } = new()
    {
        Alternatives = ["a", "b", "c"],
        Covariates = [Covariate.Continuous("u", 0, 1), Covariate.Continuous("v", 0, 1)],
    };

    public static Problem Fixed { get; } = Problem with
    {
        Prior = new Prior { Fit = false, LengthScales = [0.4, 0.8] },
        Noise = new ConstantVariance { Value = 0.01 },
    };

    public static IOracle Oracle { get; } = new FunctionOracle(request => new SampleResult(Sample(request)));

    public static double Truth(int alternative, ReadOnlySpan<double> x) =>
        Math.Sin((4 * x[0]) + (1.5 * x[1]) + (2.1 * alternative));

    public static double Sample(SampleRequest request) => Truth(request.Alternative, request.X.Span) + (0.1 * Noise(request));

    public static double Noise(SampleRequest request) => Normal.Sample(request.CreateRandom(), 0, 1);

    public static Study Study(Problem problem, int seed = 1, IPolicy? policy = null, IStudyStore? store = null) =>
        new(problem, new StudyOptions { Seed = seed, Policy = policy ?? Policies.Default, Store = store, Threads = 1 });

    /// <summary>A study that is stored already, so that the checks at a start do not refuse its kernel.</summary>
    public static Study Resumed(Problem problem)
    {
        var store = new InMemoryStudyStore();
        store.TryCreate(new StudyHeader(new ProblemSpec(problem).ToJson(), 1));
        return Study(problem, store: store);
    }

    /// <summary>The mean shortfall of a choice on a grid. Always choosing one alternative costs about 0.7.</summary>
    public static double OpportunityCost(Func<double[], int> choose) =>
        Enumerable.Range(0, 900).Select(i => new[] { ((i % 30) + 0.5) / 30, ((i / 30) + 0.5) / 30 })
            .Average(x => Enumerable.Range(0, 3).Max(a => Truth(a, x)) - Truth(choose(x), x));

    public static double OpportunityCost(DecisionRule rule) => OpportunityCost(x => rule.Choose(x));

    public static Observation[] RandomData(int count, Random random, Func<int, double[], SampleResult> result) =>
    [
        .. Enumerable.Range(0, count).Select(i =>
        {
            double[] x = [random.NextDouble(), random.NextDouble()];
            return Observation.At(i % 3, x, result(i % 3, x));
        }),
    ];
}
