using Ikg.Plugins.Problems;

namespace Ikg.Yardstick.Published;

/// <summary>One of the tool's own problems, with a fitted prior.</summary>
internal sealed class BuiltIn(string name, double budget, int? dimension = null) : Exercise
{
    private readonly BuiltInProblem _made = BuiltInProblems.Create(name, dimension);

    public override string Name => dimension is null ? name : FormattableString.Invariant($"{name}-d{dimension}");

    public override Problem Problem => _made.Problem;

    public override double Budget => budget;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => ((IKnownTruth)_made.Oracle).Truth(alternative, x);

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        SampleAsync(new(1, alternative, x.ToArray(), random.Next()), default).AsTask().Result.Value;

    public override ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
        _made.Oracle.SampleAsync(request, cancellation);
}
