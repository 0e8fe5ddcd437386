namespace Ikg.Yardstick.Awkward;

/// <summary>One result of each run comes ten times too large, as from a slipped decimal point.</summary>
internal sealed class Glitch() : NoisyFunction(0.15)
{
    private const int Slipped = 31;

    public override string Name => "glitch";

    public override Problem Problem { get; } =
        new() { Alternatives = ["north", "east", "west"], Covariates = UnitRanges("hour", "cloud") };

    public override double Budget => 120;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        20 + ((1.2 - x[1]) * Math.Sin((3 * x[0]) + (1.1 * (alternative - 1)))) + (0.1 * alternative * x[1]);

    public override async ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
        new((await base.SampleAsync(request, cancellation)).Value * (request.Trial == Slipped ? 10 : 1));
}
