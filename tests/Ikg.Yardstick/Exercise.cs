using Ikg.Experiments;
using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick;

/// <summary>A problem with known means, its simulator, and the budget that it is judged at.</summary>
internal abstract class Exercise : IOracle, IKnownTruth
{
    public abstract string Name { get; }

    public abstract Problem Problem { get; }

    public abstract double Budget { get; }

    public abstract double Truth(int alternative, ReadOnlySpan<double> x);

    /// <summary>One result. <paramref name="random"/> depends on the trial's seed alone.</summary>
    public abstract double Sample(int alternative, ReadOnlySpan<double> x, Random random);

    public virtual ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
        new(new SampleResult(Sample(request.Alternative, request.X.Span, request.CreateRandom())));

    public virtual RuleScorer CreateScorer() => new(Problem, this);

    /// <summary>A stream that is independent between alternatives, even under one seed.</summary>
    protected static Random Apart(Random random, int alternative)
    {
        Random streams = random.Fork();
        streams.NextBytes(new byte[alternative]);
        return streams.Fork();
    }

    protected static double Gauss(Random random) => Normal.Sample(random, 0, 1);

    /// <summary>An exponential time or amount, of mean 1.</summary>
    protected static double UnitExponential(Random random) => -Math.Log(1 - random.NextDouble());

    protected static Covariate[] UnitRanges(params string[] names) => [.. names.Select(name => Covariate.Continuous(name, 0, 1))];

    protected static string[] Numbers(IEnumerable<int> values) => [.. values.Select(v => FormattableString.Invariant($"{v}"))];
}
