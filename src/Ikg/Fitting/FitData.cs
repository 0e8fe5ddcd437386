using Ikg.Likelihoods;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Fitting;

/// <summary>A study's evidence, less any that is set aside, prepared once for every model that is fitted to it.</summary>
internal sealed class FitData(ModelForm form, IReadOnlyList<Trial> evidence, int threads, int[]? setAside = null)
{
    /// <summary>Alternatives with fewer rows than this share a batch, since each batch has a fixed cost.</summary>
    private const int SmallBlock = 64;

    private readonly Dictionary<bool, PooledCases[]> _blocks = [];
    private readonly Dictionary<bool, MarginalLikelihood> _objectives = [];

    public ModelForm Form => form;

    public int Threads => threads;

    public IReadOnlyList<Trial> Results { get; } =
        setAside is null or [] ? evidence : [.. evidence.Where(trial => !setAside.Contains(trial.Number))];

    public ResultScale Scale => field ??= ResultScale.Of(form, Blocks(!form.MayShare));

    public InputTransform Ranks => field ??= InputTransform.Ranks(form.Space, [.. Results.Select(trial => trial.X)]);

    /// <summary>The likelihoods that could explain the results.</summary>
    public ILikelihood[] Likelihoods => field ??=
        form.KeepsToPaper || form.Problem is not { Noise: null, Prior: { Mean: null, Variance: null } } ? [Likelihood.Gaussian]
        : Likelihood.IsBinary(form.Problem, Results) ? [Likelihood.Bernoulli]
        : Likelihood.AreCounts(form.Problem, Results) ? [Likelihood.Gaussian, Likelihood.Poisson]
        : [Likelihood.Gaussian];

    public PooledCases[] Blocks(bool independent) =>
        _blocks.TryGetValue(independent, out PooledCases[]? known) ? known : _blocks[independent] =
            PooledCases.InBlocks(form, evidence, independent, setAside);

    /// <summary>
    /// The likelihood of the results, or of an even part of many, in batches that suit joint or independent alternatives.
    /// </summary>
    public MarginalLikelihood Objective(bool independent) =>
        _objectives.TryGetValue(independent, out MarginalLikelihood? known) ? known
        : _objectives[independent] = new([.. Batches(Blocks(independent)).Select(cases => new Batch(form, cases))], threads);

    private IEnumerable<PooledCases> Batches(PooledCases[] blocks)
    {
        List<Cell> small = [];
        double share = Math.Min(1, (double)Heuristics.MostFitRows / blocks.Sum(block => block.Sites.Count));
        foreach (PooledCases cluster in blocks.SelectMany(block =>
            block.Thin((int)Math.Ceiling(share * block.Sites.Count)).Cluster(Heuristics.BatchRows)))
        {
            small.AddRange(cluster.Cells);
            if (small.Sum(cell => cell.Size) >= SmallBlock)
            {
                yield return new PooledCases(form, small);
                small.Clear();
            }
        }

        if (small.Count > 0)
        {
            yield return new PooledCases(form, small);
        }
    }
}
