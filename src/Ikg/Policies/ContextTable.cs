using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>
/// The finite contexts that the rival policies sample, and what is believed of each alternative in each. Tables are by
/// alternative and then by context.
/// </summary>
internal sealed class ContextTable
{
    private const int MostRows = 2048, PerCovariate = 50, MostDrawn = 500;

    /// <summary>A cell is given up once its failures outnumber its other trials by this many.</summary>
    private const int Patience = 2;

    private readonly ModelForm _form;
    private readonly Site[] _sites;
    private readonly Dictionary<Site, int> _places;
    private readonly (IndependentProcess?, int)[] _seen;

    public ContextTable(ModelForm form)
    {
        KeyValuePair<Site, int>[] counts = Tally(form, form.Problem.Population ?? []);
        if (counts.Length is 0 or > MostRows)
        {
            var drawn = new PointList(form.Dimension);
            int count = counts is [] ? Math.Min(PerCovariate * form.Dimension, MostDrawn) : MostRows;
            form.Space.Cover(new SeededRandom(0), count, drawn);
            counts = Tally(form, Enumerable.Range(0, drawn.Count).Select(drawn.PointAt));
        }

        (_form, _sites, Weights) = (form, [.. counts.Select(each => each.Key)], [.. counts.Select(each => (double)each.Value)]);
        _places = _sites.Index().ToDictionary(each => each.Item, each => each.Index);
        _seen = new (IndependentProcess?, int)[form.Alternatives];
        Points = PointList.Of(form.Dimension, _sites.Select(site => site.X.AsEnumerable()));
        (Scores, Variances, Samples) = (Table<double>(), Table<double>(), Table<int>());
        (Contends, IsFree, Leaders) = (Table<bool>(), Table<bool>(), new int[Count]);
    }

    public int Count => _sites.Length;

    public PointList Points { get; }

    /// <summary>In proportion to how often each context occurs.</summary>
    public double[] Weights { get; }

    /// <summary>The posterior means, signed so that large is good.</summary>
    public double[][] Scores { get; }

    /// <summary>The posterior variances, allowing for pending samples.</summary>
    public double[][] Variances { get; }

    /// <summary>The results and pending trials at exactly each context.</summary>
    public int[][] Samples { get; }

    /// <summary>Whether an alternative may be chosen there, and so may another.</summary>
    public bool[][] Contends { get; }

    /// <summary>Whether it also can be sampled: it is not pending, known exactly or given up.</summary>
    public bool[][] IsFree { get; }

    /// <summary>The contender with the best mean in each context; −1 where there is no contest.</summary>
    public int[] Leaders { get; }

    public ReadOnlySpan<double> this[int context] => _sites[context].X.AsSpan();

    public Suggestion Suggest(int alternative, int context) => new(alternative, _sites[context].X.AsMemory());

    public void Update(PolicyContext decision)
    {
        foreach (IndependentProcess posterior in decision.Processes.Where(
            each => (each, each.Block.Version) != _seen[each.Alternative]))
        {
            int a = posterior.Alternative;
            posterior.Predict(Points.Block, Scores[a], Variances[a]);
            TensorPrimitives.Multiply(Scores[a], _form.Sign, Scores[a]);
            _seen[a] = (posterior, posterior.Block.Version);
        }

        int[][] failures = Table<int>();
        Array.ForEach(Samples, Array.Clear);
        foreach (Trial trial in decision.History.Standing)
        {
            if (_places.TryGetValue(new Site(0, trial.X), out int c))
            {
                bool lost = trial.State == TrialState.Failed && _form.Problem.Result.OnFailure is null;
                (lost ? failures : Samples)[trial.Alternative][c]++;
            }
        }

        bool[] open = new bool[_form.Alternatives];
        for (int c = 0; c < Count; c++)
        {
            bool contested = decision.Availability.Open(this[c], open) > 1;
            Leaders[c] = -1;
            for (int a = 0; a < open.Length; a++)
            {
                Site site = _sites[c] with { Alternative = a };
                Contends[a][c] = contested && open[a];
                IsFree[a][c] = Contends[a][c] && failures[a][c] < Samples[a][c] + Patience
                    && (Samples[a][c] == 0 || !(decision.History.IsPending(site) || decision.History.IsKnownExactly(site)));
                Leaders[c] = Contends[a][c] && (Leaders[c] < 0 || Scores[a][c] > Scores[Leaders[c]][c]) ? a : Leaders[c];
            }
        }
    }

    private static KeyValuePair<Site, int>[] Tally(ModelForm form, IEnumerable<IReadOnlyList<double>> points) =>
    [
        .. points.CountBy(point =>
        {
            double[] x = [.. point];
            form.Space.Snap(x);
            return new Site(0, [.. x]);
        }),
    ];

    private T[][] Table<T>() => [.. _form.Problem.Alternatives.Select(_ => new T[Count])];
}
