namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// How should a laboratory pool a rack of specimens to find the positive ones? Pools that test positive are split, or the rows
/// and columns of a square are pooled and their positive crossings retested. The result is the litres of reagent used. One seed
/// gives every scheme the same rack.
/// </summary>
internal sealed class PooledTesting : Exercise
{
    private const int Side = 12, Specimens = Side * Side;
    private const double LitresPerTest = 25e-6;

    // The pool sizes of each stage. The last alternative, the square, has no entry.
    private static readonly int[][] Stages = [[3, 1], [6, 1], [9, 3, 1], [36, 6, 1]];

    public override string Name => "pooled-testing";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["threes", "sixes", "nines then threes", "quarters then sixes", "square"],
        Covariates = [Covariate.Continuous("prevalence", 0.002, 0.25)],
        Goal = Goal.Minimize,
    };

    public override double Budget => 100;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double clear = 1 - x[0];
        if (alternative == Stages.Length)
        {
            double othersPositive = 1 - Math.Pow(clear, Side - 1);
            return LitresPerTest * ((2 * Side) + (Specimens * (x[0] + (clear * othersPositive * othersPositive))));
        }

        double tests = 0, reached = 1;
        foreach (int size in Stages[alternative])
        {
            tests += reached * Specimens / size;
            reached = 1 - Math.Pow(clear, size);
        }

        return LitresPerTest * tests;
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Span<bool> rack = stackalloc bool[Specimens];
        foreach (ref bool positive in rack)
        {
            positive = random.NextDouble() < x[0];
        }

        return LitresPerTest * (alternative == Stages.Length ? TestSquare(rack) : TestInStages(rack, Stages[alternative]));
    }

    private static int TestInStages(ReadOnlySpan<bool> specimens, ReadOnlySpan<int> sizes)
    {
        int tests = 0;
        for (int start = 0; start < specimens.Length; start += sizes[0])
        {
            ReadOnlySpan<bool> pool = specimens.Slice(start, sizes[0]);
            tests += 1 + (sizes.Length > 1 && pool.Contains(true) ? TestInStages(pool, sizes[1..]) : 0);
        }

        return tests;
    }

    private static int TestSquare(ReadOnlySpan<bool> rack)
    {
        Span<bool> rows = stackalloc bool[Side], columns = stackalloc bool[Side];
        for (int i = 0; i < rack.Length; i++)
        {
            rows[i / Side] |= rack[i];
            columns[i % Side] |= rack[i];
        }

        return (2 * Side) + (rows.Count(true) * columns.Count(true));
    }
}
