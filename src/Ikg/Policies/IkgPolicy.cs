using Ikg.Acquisition;

namespace Ikg.Sampling;

/// <summary>
/// The default policy. It remembers each alternative's best point between decisions and scores them all anew, but searches
/// afresh only where that is likely to pay: one sample changes little for most alternatives.
/// </summary>
internal sealed class IkgPolicy : IPolicy
{
    private static readonly int FreshSearches = (int)Tuning.Get("FRESH", 2);

    /// <summary>A remembered point whose log IKG has fallen by this much is no longer likely to be the best.</summary>
    private static readonly double Stale = Tuning.Get("STALE", 0.5);

    public string Name => "ikg";

    public Suggestion Choose(PolicyContext context)
    {
        ModelForm form = context.Form;
        Model model = context.UpdateModel(withPool: true);
        Workspace workspace = context.GetState(() => new Workspace(form, context.Threads));
        NodePool pool = model.Pool!;
        ulong seed = (ulong)context.Random.NextInt64();
        int threads = Workers.Worthwhile(context.Threads, (8.0 * pool.PaddedCount * form.Alternatives) + (400.0 * model.LocationCount));

        Candidate[] kept = Candidate.Recall(context.Checkpoint.Memory, form);
        double[] scores = new double[kept.Length];
        workspace.Importance.Start(pool);
        Workers.For(kept.Length, threads, (worker, a) =>
        {
            workspace.Importance.Weigh(model.Posteriors[a]);
            scores[a] = double.IsNaN(kept[a].Score) ? double.NegativeInfinity : Start(worker, a, a).Score(kept[a].X);
        });

        int last = context.Trials.Count > 0 ? context.Trials[^1].Alternative : 0, inTurn = context.Trials.Count % kept.Length;
        int[] searched = [.. Enumerable.Range(0, kept.Length).Where(a => a == last || a == inTurn || !(scores[a] > kept[a].Score - Stale))];
        var found = new Candidate[searched.Length * FreshSearches];
        Workers.For(found.Length, threads, (worker, item) =>
        {
            LocalSearch search = Start(worker, searched[item / FreshSearches], kept.Length + item);
            double[] x = new double[form.Dimension];
            search.Screen(x);
            search.Climb(x);
            found[item] = new Candidate(x, search.Score(x));
        });

        foreach ((int index, int a) in searched.Index())
        {
            Candidate fresh = found.Skip(index * FreshSearches).Take(FreshSearches).MaxBy(candidate => candidate.Score);
            kept[a] = fresh.Score >= scores[a] ? fresh : kept[a] with { Score = scores[a] };
            scores[a] = kept[a].Score;
        }

        int best = Enumerable.Range(0, kept.Length).Select(a => (a + inTurn) % kept.Length).MaxBy(a => scores[a]);
        if (Tuning.Get("POLISH", 1) > 0)
        {
            LocalSearch search = Start(0, best, -1);
            double[] x = [.. kept[best].X];
            search.Climb(x);
            double score = search.Score(x);
            kept[best] = score > scores[best] ? new Candidate(x, score) : kept[best];
        }

        context.Checkpoint = context.Checkpoint with { Memory = Candidate.Remember(kept) };
        return new Suggestion(best, kept[best].X);

        LocalSearch Start(int worker, int alternative, int stream)
        {
            LocalSearch search = workspace.Searches[worker];
            search.Start(model.Posteriors[alternative], pool, context.Avoidance, SeededRandom.Derive(seed, stream));
            return search;
        }
    }

    /// <summary>A point, and its log IKG when it was last searched for; NaN if it never was.</summary>
    private readonly record struct Candidate(double[] X, double Score)
    {
        public static double[] Remember(Candidate[] candidates) => [.. candidates.SelectMany(kept => kept.X.Append(kept.Score))];

        public static Candidate[] Recall(double[] memory, ModelForm form) => memory.Length == form.Alternatives * (form.Dimension + 1)
            ? [.. memory.Chunk(form.Dimension + 1).Select(chunk => new Candidate(chunk[..^1], chunk[^1]))]
            : [.. Enumerable.Repeat(new Candidate([], double.NaN), form.Alternatives)];
    }

    private sealed class Workspace
    {
        public Workspace(ModelForm form, int threads)
        {
            Importance = new NodeImportance(form);
            Searches = [.. Enumerable.Range(0, threads).Select(_ => new LocalSearch(form, Importance))];
        }

        public NodeImportance Importance { get; }

        public LocalSearch[] Searches { get; }
    }
}
