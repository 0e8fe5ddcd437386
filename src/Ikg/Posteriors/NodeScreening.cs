using Ikg.Failures;
using Ikg.Numerics;
using Ikg.Trials;
using Ikg.Tuning;

namespace Ikg.Posteriors;

/// <summary>Finds where in the density the choice is in doubt, and between which alternatives.</summary>
internal static class NodeScreening
{
    private const int Chunk = 32;

    /// <summary>
    /// A weighted sample of nodes that stands for the whole density, with most of them where the choice is close. It has
    /// none where there is no choice to make.
    /// </summary>
    public static Node[] Draw(Random random, Posterior posterior, Availability availability, int threads)
    {
        // A site costs in proportion to its block's readings, so more blocks afford more sites.
        int scale = Math.Min(posterior.Blocks.Length, Heuristics.MostPoolScale);
        int sites = Math.Min(scale * Heuristics.SitesScreened, scale * Heuristics.SitesPerReading * posterior.Count);
        var points = new PointList(posterior.Form.Dimension);
        posterior.Form.Space.Cover(random, Math.Max(sites / posterior.Form.Alternatives, Heuristics.FewestNodes), points);
        KeyValuePair<Site, int>[][] chunks =
            [.. Enumerable.Range(0, points.Count).CountBy(i => new Site(0, [.. points.PointAt(i)])).Chunk(Chunk)];
        var screened = new Node[chunks.Length][];
        Workers.For(chunks.Length, Workers.Worthwhile(threads, (double)sites * posterior.Count / scale), (_, c) => screened[c] =
        [
            .. posterior.Predict(
                PointList.Of(posterior.Form.Dimension, chunks[c].Select(each => each.Key.X.AsEnumerable())).Block)
                .Zip(chunks[c], (predicted, at) => Narrow(posterior, availability, [.. at.Key.X], at.Value, predicted))
                .OfType<Node>(),
        ]);
        return Thin([.. screened.SelectMany(nodes => nodes)], scale * Heuristics.SitesKept, random.NextDouble());
    }

    /// <summary>Keeps the leader and its rivals, nearest first; null if fewer than two alternatives are open.</summary>
    private static Node? Narrow(
        Posterior posterior, Availability availability, double[] x, int count, (double[] Means, double[] Spread) predicted)
    {
        (double[] means, double[] spread) = predicted;
        bool[] isOpen = new bool[means.Length];
        if (availability.Open(x, isOpen) < 2)
        {
            return null;
        }

        int[] open = [.. Enumerable.Range(0, means.Length).Where(a => isOpen[a])];
        int leader = open.MaxBy(a => posterior.Form.Sign * means[a]);
        double Deviation(int a) =>
            Math.Sqrt(Math.Max(posterior.GapVariance(spread, leader, a), Node.LeastVariance * posterior.Unit));
        double Distance(int a) => a == leader ? -1 : Math.Abs(means[leader] - means[a]) / Deviation(a);
        int[] kept =
        [
            .. open.OrderBy(Distance).TakeWhile((a, rank) => rank < 3 || Distance(a) < Heuristics.ContenderReach)
                .Take(Heuristics.MostContenders),
        ];
        return new Node(
            x,
            count * posterior.Likelihood.Slope((means[leader] + means[kept[1]]) / 2, Deviation(kept[1])),
            kept,
            [.. kept.Select(a => posterior.Form.Sign * means[a] / Math.Sqrt(posterior.Unit))],
            [.. kept.SelectMany(a => kept.Select(b => posterior.Covariance(spread, a, b) / posterior.Unit))]);
    }

    private static Node[] Thin(Node[] nodes, int sites, double uniform)
    {
        int wanted = nodes is [] ? 0 : (int)(sites / nodes.Average(node => node.Contenders.Length));
        if (nodes.Length <= wanted)
        {
            return nodes;
        }

        double[] sizes = new double[AlignedBuffer.Pad(nodes.Length)], weights = new double[wanted];
        for (int i = 0; i < nodes.Length; i++)
        {
            Node node = nodes[i];
            sizes[i] = node.Weight * Enumerable.Range(1, node.Contenders.Length - 1).Max(rival => Stake(node.Gap(0, rival)));
        }

        int[] picks = new int[wanted];
        int count = SystematicSample.Draw(sizes, uniform, picks, weights);
        return [.. picks.Take(count).Select((pick, i) => nodes[pick] with { Weight = nodes[pick].Weight * weights[i] })];
    }

    /// <summary>
    /// About what a gap could lose. The tails are far wider than a normal's, since gaps move as readings arrive.
    /// </summary>
    public static double Stake((double Gap, double Variance) lead) =>
        Math.Sqrt(lead.Variance) / (1 + Math.Pow(lead.Gap * lead.Gap / lead.Variance / 4, 2));
}
