namespace Ikg.Yardstick.Awkward;

/// <summary>One mean jumps where a table leaves the cache, and that is just where the choice changes.</summary>
internal sealed class CacheCliff() : NoisyFunction(0.1)
{
    public override string Name => "cache-cliff";

    public override Problem Problem { get; } =
        new() { Goal = Goal.Minimize, Alternatives = ["table", "tree", "scan"], Covariates = UnitRanges("keys", "width") };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => alternative switch
    {
        0 => 1 + (0.3 * x[0]) + (x[0] + (0.4 * x[1]) > 0.77 ? 2 : 0),
        1 => 1.8 + (0.5 * x[0]) + (0.2 * x[1]),
        _ => 0.5 + (4 * x[0]),
    };
}
