using System.Collections.Immutable;
using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// The default policy's search where nothing is shared. It remembers each alternative's best point and scores them all anew,
/// but searches afresh only where that is likely to pay: one sample changes little for most alternatives.
/// </summary>
internal sealed class CandidateSearch
{
    private const int FreshSearches = 2;

    /// <summary>A remembered point whose log IKG has fallen by this much is no longer likely to be the best.</summary>
    private const double Stale = 0.5;

    private readonly ModelForm _form;
    private readonly NodeImportance _importance;
    private readonly LocalSearch[] _searches;
    private readonly Candidate[] _kept, _found;
    private readonly double[] _scores;
    private readonly List<int> _searched = [];
    private PolicyContext _context = null!;
    private Avoidance _avoidance = null!;
    private ulong _seed;
    private int _polished;

    public CandidateSearch(ModelForm form, int threads)
    {
        (_form, _importance) = (form, new NodeImportance(form));
        _searches = [.. Enumerable.Range(0, threads).Select(_ => new LocalSearch(form, _importance))];
        (_kept, _found) = (new Candidate[form.Alternatives], new Candidate[(FreshSearches * form.Alternatives) + 1]);
        _scores = new double[form.Alternatives];
    }

    public Suggestion Choose(PolicyContext context)
    {
        SeparateModel model = context.UpdateModel(withPool: true);
        (_context, _avoidance, _seed) = (context, context.Avoidance, (ulong)context.Random.NextInt64());
        double work = (8.0 * model.Pool!.PaddedCount * _form.Alternatives) + (400.0 * model.LocationCount);
        int threads = Workers.Worthwhile(context.Threads, work), inTurn = context.Trials.Count % _form.Alternatives;

        _importance.Start(model.Pool);
        Workers.For(_kept.Length, threads, Rescore);
        PickSearches(inTurn, all: context.Epoch.BuiltAt == context.History.Evidence.Count);
        _polished = Leader(inTurn);
        Workers.For((FreshSearches * _searched.Count) + 1, threads, Search);
        KeepTheBetter();
        int best = Leader(inTurn);

        context.Checkpoint = context.Checkpoint with { Memory = Candidate.Remember(_kept) };
        return new Suggestion(best, _kept[best].X);
    }

    /// <summary>The scores of some alternatives at a given point.</summary>
    public double[] Score(PolicyContext context, ImmutableArray<double> x, int[] alternatives)
    {
        SeparateModel model = context.UpdateModel(withPool: true);
        (_context, _avoidance, _seed) = (context, context.Avoidance, (ulong)context.Random.NextInt64());
        _importance.Start(model.Pool!);
        Array.ForEach(alternatives, a => _importance.Weigh(model.Posteriors[a]));
        return [.. alternatives.Select(a => Start(0, a, a).Score(x.AsSpan()))];
    }

    private void Rescore(int worker, int alternative)
    {
        _importance.Weigh(_context.Model.Posteriors[alternative]);
        Candidate kept = _kept[alternative] = Candidate.Recall(_context.Checkpoint.Memory, _form, alternative);
        _scores[alternative] =
            double.IsNaN(kept.Score) ? double.NegativeInfinity : Start(worker, alternative, alternative).Score(kept.X);
    }

    /// <summary>The alternative just sampled, the one whose turn it is, and any that has gone stale; all after a refit.</summary>
    private void PickSearches(int inTurn, bool all)
    {
        int last = _context.Trials.Count > 0 ? _context.Trials[^1].Alternative : 0;
        _searched.Clear();
        for (int a = 0; a < _kept.Length; a++)
        {
            if (all || a == last || a == inTurn || !(_scores[a] > _kept[a].Score - Stale))
            {
                _searched.Add(a);
            }
        }
    }

    /// <summary>The last item climbs on from the leading candidate. The others start afresh.</summary>
    private void Search(int worker, int item)
    {
        int alternative = AlternativeOf(item);
        LocalSearch search = Start(worker, alternative, _kept.Length + item);
        double[] x = new double[_form.Dimension];
        if (item < FreshSearches * _searched.Count || double.IsNegativeInfinity(_scores[alternative]))
        {
            search.Screen(x);
        }
        else
        {
            _kept[alternative].X.CopyTo(x, 0);
        }

        search.Climb(x);
        _found[item] = new Candidate(x, search.Score(x));
    }

    private int AlternativeOf(int item) => item < FreshSearches * _searched.Count ? _searched[item / FreshSearches] : _polished;

    private void KeepTheBetter()
    {
        for (int item = 0; item <= FreshSearches * _searched.Count; item++)
        {
            int a = AlternativeOf(item);
            _kept[a] = _found[item].Score < _scores[a] ? _kept[a] with { Score = _scores[a] } : _found[item];
            _scores[a] = _kept[a].Score;
        }
    }

    /// <summary>Ties go to the alternative in turn.</summary>
    private int Leader(int inTurn)
    {
        int best = inTurn;
        for (int a = 0; a < _kept.Length; a++)
        {
            best = _scores[a] > _scores[best] ? a : best;
        }

        return best;
    }

    private LocalSearch Start(int worker, int alternative, int stream)
    {
        SeparateModel model = _context.Model;
        _searches[worker].Start(
            model.Posteriors[alternative], model.Pool!, _avoidance, SeededRandom.Derive(_seed, stream));
        return _searches[worker];
    }
}
