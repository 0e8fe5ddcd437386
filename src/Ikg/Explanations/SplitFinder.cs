using System.Runtime.CompilerServices;

namespace Ikg.Explanations;

/// <summary>The questions worth asking in a region.</summary>
/// <param name="table">The costs.</param>
/// <param name="price">What a question must save to be worth asking, and again for each further digit.</param>
internal sealed class SplitFinder(CostTable table, long price)
{
    /// <summary>Levels are divided between each two of this many alternatives.</summary>
    private const int MostRivals = 6;

    private const int LevelsPerDigit = 8;

    private readonly long[] _sums = new long[table.Bins.Max(bins => bins.Count) * table.Width];
    private readonly long[] _yes = new long[table.Width], _no = new long[table.Width];

    /// <summary>A long list of levels is hard to read, and can fit anything, so some levels count as a digit.</summary>
    public long PriceOf(int covariate, Threshold? threshold) =>
        price + (long)(price * (threshold?.Digits ?? (table.Bins[covariate].Count / LevelsPerDigit)));

    /// <summary>For each covariate that varies, the best question if it were the last; the cheapest first.</summary>
    public Split[] BestOfEach(Region region) =>
    [
        .. table.Bins.Select((bins, j) =>
            {
                table.SumByBin(region, j, _sums);
                return bins.HasLevels ? BestOfLevels(region, j) : BestOfNumbers(region, j);
            })
            .Where(best => best.Split is not null).OrderBy(best => best.Cost).Select(best => best.Split!),
    ];

    /// <summary>Questions that are spread over a covariate, whatever they save at once.</summary>
    public IReadOnlyList<Split> Spread(Region region, int j, int count)
    {
        const int MostForAllSets = 5;
        int[] bins = region.BinsOf(j);
        if (!table.Bins[j].HasLevels)
        {
            int taken = Math.Min(count, bins.Length - 1);
            Split At(int k) => Split.After(j, table.Bins[j], bins[(k * bins.Length / (taken + 1)) - 1]);
            return [.. Enumerable.Range(1, taken).Select(At)];
        }

        IEnumerable<IEnumerable<int>> sets = bins.Length <= MostForAllSets
            ? Enumerable.Range(1, (1 << (bins.Length - 1)) - 1).Select(set => bins.Where((_, k) => ((set >> k) & 1) == 1))
            : bins.Select(level => new[] { level });
        return [.. sets.Take(count).Select(set => OfLevels(j, set))];
    }

    /// <summary>For each alternative that is allowed in only a part of a region, the answers that mark that part out.</summary>
    public IEnumerable<(Split Split, bool Answer)[]> Fences(Region region) => table.Conditions.GroupBy(each => each.Alternative)
        .Where(conditions => conditions.All(each => region.Spans(each.Covariate, each.Met, true)))
        .Select(conditions => conditions.SelectMany(each => Fence(each.Covariate, each.Met))
            .Where(step => region.IsDividedBy(step.Split)).ToArray())
        .Where(fence => fence.Length > 0);

    /// <summary>The questions that differ a little from one.</summary>
    public IEnumerable<Split> Near(Region region, Split split)
    {
        (int j, Bins bins) = (split.Covariate, table.Bins[split.Covariate]);
        int last = Array.LastIndexOf(split.Yes, true);
        return bins.HasLevels
            ? region.BinsOf(j).Select(level => split with { Yes = [.. split.Yes.Select((yes, other) => yes ^ (other == level))] })
            : ((int[])[1, 2, 3, 4, 6, 9, 14]).SelectMany(step => new[] { last - step, last + step })
                .Where(bin => bin >= 0 && bin < bins.Count - 1).Select(bin => Split.After(j, bins, bin));
    }

    private IEnumerable<(Split Split, bool Answer)> Fence(int j, bool[] met) => table.Bins[j].HasLevels
        ? [(new Split(j, met), true)]
        : Enumerable.Range(0, met.Length - 1).Where(bin => met[bin] != met[bin + 1])
            .Select(bin => (Split.After(j, table.Bins[j], bin), met[bin]));

    private Split OfLevels(int j, IEnumerable<int> levels)
    {
        bool[] yes = new bool[table.Bins[j].Count];
        Array.ForEach([.. levels], level => yes[level] = true);
        return new Split(j, yes);
    }

    private ReadOnlySpan<long> SumIn(int bin) => _sums.AsSpan(bin * table.Width, table.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Split? Split, long Cost) BestOfNumbers(Region region, int j)
    {
        (int first, int last) = (Array.IndexOf(region.Inside[j], true), Array.LastIndexOf(region.Inside[j], true));
        Array.Clear(_yes);
        Array.Clear(_no);
        for (int bin = first; bin <= last; bin++)
        {
            CostTable.Add(SumIn(bin), _no);
        }

        (int best, long least) = (-1, long.MaxValue);
        for (int bin = first; bin < last; bin++)
        {
            CostTable.Add(SumIn(bin), _yes);
            CostTable.Add(SumIn(bin), _no, -1);
            long cost = table.Cheapest(_yes).Cost + table.Cheapest(_no).Cost + PriceOf(j, table.Bins[j].Thresholds[bin]);
            (best, least) = cost < least ? (bin, cost) : (best, least);
        }

        return (best < 0 ? null : Split.After(j, table.Bins[j], best), least);
    }

    /// <summary>Once the two choices are fixed, each level goes to the cheaper.</summary>
    private (Split? Split, long Cost) BestOfLevels(Region region, int j)
    {
        int[] levels = region.BinsOf(j);
        int[] rivals =
        [
            .. levels.CountBy(level => table.Cheapest(SumIn(level)).Choice).OrderByDescending(each => each.Value)
                .Take(MostRivals).Select(each => each.Key).Append(table.Leaf(region).Alternative).Distinct(),
        ];
        (Split? best, long least) = (null, long.MaxValue);
        foreach ((int a, int b) in rivals.SelectMany((a, k) => rivals[..k].Select(b => (a, b))))
        {
            Split split = OfLevels(j, levels.Where(level => table.CostIn(SumIn(level), a) < table.CostIn(SumIn(level), b)));
            Array.Clear(_yes);
            Array.Clear(_no);
            Array.ForEach(levels, level => CostTable.Add(SumIn(level), split.Yes[level] ? _yes : _no));
            long cost = table.Cheapest(_yes).Cost + table.Cheapest(_no).Cost + PriceOf(j, null);
            (best, least) = cost < least && region.IsDividedBy(split) ? (split, cost) : (best, least);
        }

        return (best, least);
    }
}
