using Ikg.Failures;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Posteriors;

/// <summary>Finds where in the density the choice is in doubt, and between which alternatives.</summary>
internal static class NodeScreening
{
    private const int FewestNodes = 64, MostNodes = 2048, MostContenders = 24, Chunk = 32;

    /// <summary>The sites, a node and an alternative each, that are screened and that are kept.</summary>
    private const int SitesScreened = 6144, SitesKept = 1536;

    /// <summary>Few readings leave wide regions in doubt, which few nodes can cover.</summary>
    private const int SitesPerReading = 16;

    /// <summary>A rival is dropped beyond this many standard deviations, unless it is one of the nearest two.</summary>
    private const double Reach = 4;

    /// <summary>
    /// A weighted sample of nodes that stands for the whole density, with most of them where the choice is close. It has
    /// none where there is no choice to make.
    /// </summary>
    public static Node[] Draw(Random random, JointPosterior posterior, Availability availability, int threads)
    {
        ModelForm form = posterior.Prior.Form;
        var points = new PointList(form.Dimension);
        int sites = Math.Min(SitesScreened, SitesPerReading * posterior.Count);
        form.Space.Cover(random, Math.Clamp(sites / form.Alternatives, FewestNodes, MostNodes), points);
        KeyValuePair<Site, int>[][] chunks =
        [
            .. Enumerable.Range(0, points.Count)
                .CountBy(i => new Site(0, [.. Enumerable.Range(0, form.Dimension).Select(j => points.Column(j)[i])]))
                .Chunk(Chunk),
        ];
        var screened = new Node[chunks.Length][];
        Workers.For(
            chunks.Length,
            Workers.Worthwhile(threads, (double)sites * posterior.Count),
            (_, c) => screened[c] = Screen(posterior, availability, chunks[c], points.Count));
        return Thin([.. screened.SelectMany(nodes => nodes)], random.NextDouble());
    }

    private static Node[] Screen(
        JointPosterior posterior, Availability availability, KeyValuePair<Site, int>[] counted, int total)
    {
        ModelForm form = posterior.Prior.Form;
        int count = form.Alternatives;
        var points = new PointList(form.Dimension);
        Array.ForEach(counted, each => points.Add(each.Key.X.AsSpan()));
        double[] means = new double[counted.Length * count], covariances = new double[means.Length * count];
        JointPredictions.Predict(posterior, points.Block, means, covariances);
        int[] all = [.. Enumerable.Range(0, count)];
        double scale = form.Sign / Math.Sqrt(posterior.Prior.Unit);
        return
        [
            .. counted.Select((each, i) => new Node(
                [.. each.Key.X],
                (double)each.Value / total,
                all,
                [.. all.Select(a => scale * means[(i * count) + a])],
                covariances[(i * count * count)..((i + 1) * count * count)]))
                .Select(node => availability.IsEverywhere ? node : OnlyOpen(node, availability))
                .Where(node => node.Contenders.Length > 1)
                .Select(Narrow),
        ];
    }

    private static Node OnlyOpen(Node node, Availability availability)
    {
        bool[] open = new bool[node.Contenders.Length];
        availability.Open(node.X, open);
        return node.With([.. node.Contenders.Where(a => open[a])]);
    }

    /// <summary>Keeps the leader and its rivals, nearest first.</summary>
    private static Node Narrow(Node node)
    {
        int leader = node.Leader();
        double Distance(int rival) => rival == leader ? -1 : Standardise(node.Duel(leader, rival));
        IEnumerable<int> places = Enumerable.Range(0, node.Contenders.Length).OrderBy(Distance);
        return node.With([.. places.TakeWhile((place, rank) => rank < 3 || Distance(place) < Reach).Take(MostContenders)]);
    }

    private static double Standardise((double Gap, double Variance) duel) => duel.Gap / Math.Sqrt(duel.Variance);

    private static Node[] Thin(Node[] nodes, double uniform)
    {
        int wanted = nodes is [] ? 0 : (int)(SitesKept / nodes.Average(node => node.Contenders.Length));
        if (nodes.Length <= wanted)
        {
            return nodes;
        }

        double[] sizes = new double[AlignedBuffer.Pad(nodes.Length)], weights = new double[wanted];
        for (int i = 0; i < nodes.Length; i++)
        {
            // The tails are far wider than a normal's, since gaps go on moving until the next screening.
            Node node = nodes[i];
            sizes[i] = node.Weight * Enumerable.Range(1, node.Contenders.Length - 1).Select(rival => node.Duel(0, rival))
                .Max(duel => Math.Sqrt(duel.Variance) / (1 + Math.Pow(Standardise(duel) / 2, 4)));
        }

        int[] picks = new int[wanted];
        int count = SystematicSample.Draw(sizes, uniform, picks, weights);
        return [.. picks.Take(count).Select((pick, i) => nodes[pick] with { Weight = nodes[pick].Weight * weights[i] })];
    }
}
