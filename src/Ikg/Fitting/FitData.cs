using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Some results, pooled once for every fit that is made to them.</summary>
internal sealed class FitData(ModelForm form, IReadOnlyList<Trial> results, int threads)
{
    /// <summary>The rows that a joint fit sees at most, which bounds its cubic cost.</summary>
    private const int MostRows = 640;

    private readonly Lazy<double[][]?> _rateNoise = new(() => RateNoise.Fit(form, results));

    public ModelForm Form => form;

    public int Threads => threads;

    public IReadOnlyList<Trial> Results => results;

    public PooledResults[] Pools { get; } = PooledResults.Of(form, results);

    public PooledCases AllCases => field ??= PooledCases.Of(form, results);

    /// <summary>Those that a joint fit sees.</summary>
    public PooledCases Cases => field ??= AllCases.Thin(MostRows);

    /// <summary>Sets up the fit of one model under one of the problem's kernels.</summary>
    public Descent Under(ModelForm candidate, bool joint)
    {
        var hyperprior = new Hyperprior(candidate, Pools, joint, _rateNoise.Value);
        return new Descent(
            hyperprior,
            joint
                ? new JointLikelihood(candidate, Cases).Evaluate
                : SeparateLikelihood.Of(candidate, Pools, hyperprior.ResultVariance, threads));
    }
}
