using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>Every alternative's posterior, kept in step with a study's results and pending samples.</summary>
internal sealed class Model(ModelForm form, ulong poolSeed, int threads)
{
    private readonly List<Trial> _pending = [];
    private readonly int[] _settledCounts = new int[form.Alternatives];
    private ModelEpoch? _epoch;
    private int _results;

    public ModelForm Form => form;

    public Posterior[] Posteriors { get; } = [.. Enumerable.Range(0, form.Alternatives).Select(a => new Posterior(form, a))];

    /// <summary>Null until a policy has asked for it.</summary>
    public NodePool? Pool { get; private set; }

    public int LocationCount => Posteriors.Sum(posterior => posterior.Count);

    public void Update(ModelEpoch epoch, IReadOnlyList<Trial> results, IReadOnlyList<Trial> pending, bool withPool)
    {
        bool rebuild = !epoch.IsSameAs(_epoch) || (withPool && Pool is null);

        // Should a plugin throw half-way, the next update starts from scratch.
        _epoch = null;
        if (rebuild)
        {
            Pool ??= withPool ? new NodePool(form) : null;
            Rebuild(epoch, results);
        }
        else if (_results < results.Count || !pending.Take(_pending.Count).SequenceEqual(_pending))
        {
            ForgetPending();
        }

        for (; _results < results.Count; _results++)
        {
            Add(results[_results]);
        }

        while (_pending.Count < pending.Count)
        {
            AddPending(pending[_pending.Count]);
        }

        _epoch = epoch;
    }

    private void Rebuild(ModelEpoch epoch, IReadOnlyList<Trial> results)
    {
        PooledResults[] pooled = PooledResults.Of(form, results.Take(epoch.BuiltAt));
        double work = pooled.Sum(pool => Math.Pow(pool.Rows.Count, 2));
        Workers.For(
            pooled.Length, Workers.Worthwhile(threads, work), (_, a) => Posteriors[a].Condition(epoch.Parameters[a], pooled[a]));
        Pool?.Redraw(new SeededRandom(SeededRandom.Derive(poolSeed, epoch.BuiltAt)), Posteriors, threads);
        _results = epoch.BuiltAt;
        _pending.Clear();
    }

    private void Add(Trial trial)
    {
        Posterior posterior = Posteriors[trial.Alternative];
        ReadOnlySpan<double> x = trial.X.AsSpan();
        double noise = trial.Result?.Variance ?? form.Noise.At(posterior.Parameters, trial.Alternative, x);
        PosteriorUpdate update = posterior.Add(x, trial.Result?.Value, noise);
        Pool?.Apply(posterior, update, threads);
    }

    private void AddPending(Trial trial)
    {
        if (_pending.Count == 0)
        {
            Pool?.SaveVariances();
            Array.ForEach(Posteriors, posterior => _settledCounts[posterior.Alternative] = posterior.Count);
        }

        _pending.Add(trial);
        Add(trial);
    }

    private void ForgetPending()
    {
        if (_pending.Count > 0)
        {
            Pool?.RestoreVariances();
            Array.ForEach(Posteriors, posterior => posterior.ForgetPending(_settledCounts[posterior.Alternative]));
            _pending.Clear();
        }
    }
}
