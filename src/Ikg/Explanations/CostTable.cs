using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Problems;

namespace Ikg.Explanations;

/// <summary>
/// What each choice costs at each of many points, in whole numbers so that sums are exact. One likely failure outweighs every
/// loss, and a missing choice outweighs a few failures. A row holds the cost of each alternative, then that of choosing none,
/// and then, if any can be barred, a count of the reasons why each is not allowed.
/// </summary>
internal sealed class CostTable
{
    public const int MostCases = 1 << 12;

    private const long WorstLoss = 1L << 30, Failure = 2 * MostCases * WorstLoss, NoChoice = 4 * Failure;

    /// <summary>Probes cover the box where there may be no case, and each counts for this many times less than one.</summary>
    private const int Lightness = 1024;

    private const int Probes = 1024, PluginProbes = 8192;

    private readonly int _alternatives;
    private readonly long[] _costs;
    private readonly int[][] _binOfRow;
    private readonly double _unit;

    public CostTable(DecisionRule rule, Regrets cases)
    {
        Problem problem = rule.Form.Problem;
        IReadOnlyList<Condition>[] where = [.. problem.Alternatives.Select(name => problem.Where?.GetValueOrDefault(name) ?? [])];
        Bins =
        [
            .. problem.Covariates.Select((covariate, j) => new Bins(
                covariate,
                [.. cases.Points.Select(x => x[j])],
                where.SelectMany(all => all).Where(condition => condition.Covariate == covariate.Name),
                bothWays: problem.Eligibility is not null)),
        ];
        Conditions =
        [
            .. where.SelectMany((all, a) => all.Select(condition => Bind(a, condition))),
            .. problem.Alternatives.Index().Where(each => problem.Retired.Contains(each.Item))
                .Select(each => (each.Index, 0, new bool[Bins[0].Count])),
        ];
        var probes = new Regrets(rule, DrawProbes(problem));
        double[][] points = [.. cases.Points, .. probes.Points];
        _binOfRow = [.. Bins.Select((bins, j) => points.Select(x => bins.Of(x[j])).ToArray())];
        (_alternatives, _unit) = (cases.Alternatives, Math.Max(cases.Largest, probes.Largest));
        Width = (_alternatives * (rule.Form.Eligibility.IsEverywhere ? 1 : 2)) + 1;
        _costs = [.. Price(cases, 1), .. Price(probes, Lightness)];
        bool[][] inUse = [.. Bins.Select(bins => bins.InUse)];
        bool IsInUse(int row) => inUse.Select((marks, j) => marks[_binOfRow[j][row]]).All(mark => mark);
        Whole = new Region(inUse, [.. Enumerable.Range(0, points.Length).Where(IsInUse)]);
    }

    public Bins[] Bins { get; }

    /// <summary>Each condition of each alternative, as the bins that meet it.</summary>
    public (int Alternative, int Covariate, bool[] Met)[] Conditions { get; }

    public int Width { get; }

    public Region Whole { get; }

    /// <summary>A loss in the table's own unit.</summary>
    public long CostOf(double loss) => _unit > 0 ? (long)Math.Round(loss / _unit * WorstLoss) : 0;

    public (Region Yes, Region No) Divide(Region region, Split split) => region.Divide(split, _binOfRow[split.Covariate]);

    /// <summary>The cheapest choice that is allowed throughout a region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Leaf Leaf(Region region)
    {
        long[] sums = new long[Width];
        foreach (int row in region.Rows)
        {
            Add(_costs.AsSpan(row * Width, Width), sums);
        }

        foreach ((int a, int j, bool[] met) in Conditions)
        {
            sums[_alternatives + 1 + a] += region.Spans(j, met, false) ? 1 : 0;
        }

        (int alternative, long cost) = Cheapest(sums);
        return new Leaf(alternative, cost);
    }

    /// <summary>Fills in the sum of a region's rows in each bin of a covariate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumByBin(Region region, int covariate, Span<long> sums)
    {
        (int[] binOfRow, bool[] inside) = (_binOfRow[covariate], region.Inside[covariate]);
        sums[..(inside.Length * Width)].Clear();
        foreach (int row in region.Rows)
        {
            Add(_costs.AsSpan(row * Width, Width), sums[(binOfRow[row] * Width)..]);
        }

        foreach ((int a, int j, bool[] met) in Conditions)
        {
            bool broken = region.Spans(j, met, false);
            for (int bin = 0; broken && bin < inside.Length; bin++)
            {
                sums[(bin * Width) + _alternatives + 1 + a] += inside[bin] && !(j == covariate && met[bin]) ? 1 : 0;
            }
        }
    }

    /// <summary>The cost in a sum of rows of an alternative, or of −1 for none; the greatest if it is not allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostIn(ReadOnlySpan<long> sums, int choice) =>
        choice < 0 ? sums[_alternatives]
        : Width > _alternatives + 1 && sums[_alternatives + 1 + choice] > 0 ? long.MaxValue
        : sums[choice];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Choice, long Cost) Cheapest(ReadOnlySpan<long> sums)
    {
        (int choice, long least) = (-1, CostIn(sums, -1));
        for (int a = _alternatives - 1; a >= 0; a--)
        {
            long cost = CostIn(sums, a);
            (choice, least) = cost <= least ? (a, cost) : (choice, least);
        }

        return (choice, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ReadOnlySpan<long> row, Span<long> sums, int sign = 1)
    {
        sums = sums[..row.Length];
        for (int c = 0; c < row.Length; c++)
        {
            sums[c] += sign * row[c];
        }
    }

    private (int, int, bool[]) Bind(int alternative, Condition condition)
    {
        int j = Array.FindIndex(Bins, bins => bins.Covariate.Name == condition.Covariate);
        return (alternative, j, Bins[j].Meeting(condition));
    }

    /// <summary>A plugin's boundary is often a round number, so half of its probes lie on thresholds and ends.</summary>
    private PointList DrawProbes(Problem problem)
    {
        var random = new SeededRandom(0);
        var space = new CovariateSpace(problem with { Sampling = SamplingMode.Anywhere });
        double[] x = new double[Bins.Length];
        var points = new PointList(x.Length);
        for (int i = 0; i < (problem.Eligibility is null ? Probes : PluginProbes); i++)
        {
            space.DrawUniform(random, x);
            for (int j = 0; j < x.Length && i >= PluginProbes / 2; j++)
            {
                Threshold[] thresholds = Bins[j].Thresholds;
                x[j] = random.Next(8) switch
                {
                    0 => Bins[j].Min,
                    1 => Bins[j].Max,
                    < 6 when thresholds.Length > 0 => thresholds[random.Next(thresholds.Length)].Value,
                    _ => x[j],
                };
            }

            points.Add(x);
        }

        return points;
    }

    private long[] Price(Regrets regrets, int lightness)
    {
        long[] costs = new long[regrets.Count * Width];
        for (int i = 0; i < regrets.Count; i++)
        {
            Span<long> row = costs.AsSpan(i * Width, Width);
            row[_alternatives] = regrets.Best[i] < 0 ? 0 : NoChoice / lightness;
            for (int a = 0; a < _alternatives; a++)
            {
                Standing standing = regrets.StandingOf(i, a);
                row[a] = (standing == Standing.Fails ? Failure : CostOf(regrets.Loss(i, a))) / lightness;
                if (standing == Standing.NotAllowed)
                {
                    row[_alternatives + 1 + a] = 1;
                }
            }
        }

        return costs;
    }
}
