namespace Ikg.Yardstick.Awkward;

/// <summary>
/// The quickest solver runs out of memory on large, dense inputs. Choosing it there counts as the slowest would.
/// </summary>
internal sealed class MemoryLimit() : NoisyFunction(0.15)
{
    public override string Name => "memory-limit";

    public override Problem Problem { get; } = new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["direct", "iterative", "multigrid"],
        Covariates = UnitRanges("size", "fill"),
    };

    public override double Budget => 150;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => alternative switch
    {
        0 => Overflows(x) ? 4.5 : 1 + x[0] + (0.5 * x[1]),
        1 => 1.2 + (3 * x[0] * x[0]) + (0.3 * x[1]),
        _ => 2.6 + (0.4 * x[0]),
    };

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        alternative == 0 && Overflows(x) ? double.NaN : base.Sample(alternative, x, random);

    private static bool Overflows(ReadOnlySpan<double> x) => x[0] * (0.5 + x[1]) > 0.65;
}
