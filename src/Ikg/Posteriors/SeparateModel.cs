using Ikg.Failures;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>A posterior for each alternative alone.</summary>
internal sealed class SeparateModel(ModelForm form, ulong poolSeed, int threads) : LiveModel(poolSeed)
{
    private readonly int[] _settledCounts = new int[form.Alternatives];

    public ModelForm Form => form;

    public Posterior[] Posteriors { get; } = [.. Enumerable.Range(0, form.Alternatives).Select(a => new Posterior(form, a))];

    /// <summary>Null until a policy has asked for it.</summary>
    public NodePool? Pool { get; private set; }

    public int LocationCount => Posteriors.Sum(posterior => posterior.Count);

    /// <summary>Keeps a <see cref="Pool"/> from the next update on.</summary>
    public void RequirePool()
    {
        if (Pool is null)
        {
            Pool = new NodePool(form);
            Invalidate();
        }
    }

    protected override void Rebuild(
        ModelParameters parameters, IEnumerable<Trial> results, Availability availability, Random poolRandom)
    {
        PooledResults[] pooled = Sparse.IfMany(parameters.Own, PooledResults.Of(form, results), threads);
        double work = pooled.Sum(pool => Math.Pow(pool.Rows.Count, 2));
        Workers.For(
            pooled.Length, Workers.Worthwhile(threads, work), (_, a) => Posteriors[a].Condition(parameters.Own[a], pooled[a]));
        Pool?.Redraw(poolRandom, Posteriors, availability, threads);
    }

    protected override void Add(Trial trial)
    {
        Posterior posterior = Posteriors[trial.Alternative];
        ReadOnlySpan<double> x = trial.X.AsSpan();
        double noise = trial.Result?.Variance ?? form.Noise.At(posterior.Parameters, trial.Alternative, x);
        PosteriorUpdate update = posterior.Add(x, trial.Result?.Value, noise);
        Pool?.Apply(posterior, update, threads);
    }

    protected override void MarkSettled()
    {
        Pool?.SaveVariances();
        Array.ForEach(Posteriors, posterior => _settledCounts[posterior.Alternative] = posterior.Count);
    }

    protected override void ForgetPending()
    {
        Pool?.RestoreVariances();
        Array.ForEach(Posteriors, posterior => posterior.ForgetPending(_settledCounts[posterior.Alternative]));
    }
}
