using Ikg.Failures;
using Ikg.Likelihoods;
using Ikg.Observations;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Posteriors;

/// <summary>
/// A posterior that is kept in step with a study's results and pending samples, by the least work that will do.
/// </summary>
/// <param name="poolSeed">Seeds the nodes.</param>
/// <param name="threads">The most threads to use.</param>
internal sealed class OnlinePosterior(ulong poolSeed, int threads)
{
    private readonly List<Trial> _pending = [];

    /// <summary>The rows that each case went into, within its block. Pending samples' entries hide those of results.</summary>
    private readonly Dictionary<Case, Member[]> _settledRows = [], _pendingRows = [];

    private CaseCounter _counter = new();
    private ModelEpoch? _epoch;
    private int[] _settledCounts = [];
    private int _results;

    public Posterior Posterior { get; private set; } = null!;

    public NoiseModel Noise { get; private set; } = null!;

    /// <summary>Null until a policy has asked for it.</summary>
    public NodePool? Pool { get; private set; }

    /// <summary>Keeps a <see cref="Pool"/> from the next update on.</summary>
    public void RequirePool() => (Pool, _epoch) = Pool is null ? (new NodePool(), null) : (Pool, _epoch);

    /// <param name="epoch">Where to build from.</param>
    /// <param name="results">The evidence, in order of arrival.</param>
    /// <param name="pending">The samples that wait for a result.</param>
    /// <param name="availability">What may be chosen where, as the epoch has it.</param>
    public void Update(ModelEpoch epoch, IReadOnlyList<Trial> results, IReadOnlyList<Trial> pending, Availability availability)
    {
        bool rebuild = !epoch.IsSameAs(_epoch);

        // Should a plugin throw half-way, the next update starts from scratch.
        _epoch = null;
        if (rebuild)
        {
            Rebuild(epoch, results.Take(epoch.BuiltAt), availability);
        }
        else if (_pending.Count > 0 && (_results < results.Count || !pending.Take(_pending.Count).SequenceEqual(_pending)))
        {
            ForgetPending();
        }

        for (; _results < results.Count; _results++)
        {
            Add(results[_results]);
        }

        foreach (Trial trial in pending.Skip(_pending.Count))
        {
            if (_pending.Count == 0)
            {
                _settledCounts = [.. Posterior.Blocks.Select(block => block.Count)];
                Pool?.SaveCovariances();
            }

            _pending.Add(trial);
            Add(trial);
        }

        _epoch = epoch;
    }

    private void Rebuild(ModelEpoch epoch, IEnumerable<Trial> results, Availability availability)
    {
        ModelParameters parameters = epoch.Parameters;
        (_counter, _results, Noise) = (new CaseCounter(), epoch.BuiltAt, new NoiseModel(parameters));
        PooledCases[] blocks = PooledCases.InBlocks(parameters.Form, results, parameters.IsIndependent, epoch.SetAside, _counter);
        Posterior = Posterior.Of(parameters, blocks, Heuristics.MostExactRowsOnline, threads);
        Pool?.Redraw(new SeededRandom(SeededRandom.Derive(poolSeed, epoch.BuiltAt)), Posterior, availability, threads);
        _pending.Clear();
        _pendingRows.Clear();
        _settledRows.Clear();

        // A summary has no row for a case, so a late result of one counts as a case of its own.
        Readings readings = Posterior.Blocks[0].Readings;
        foreach ((Cell cell, ErrorBlock rows) in blocks[0].Cells.Zip(
            Posterior.IsJoint && !readings.IsSummary ? readings.Blocks : []))
        {
            Member[] members =
            [
                .. cell.Alternatives.Select((a, m) => new Member(
                    rows.First + m, a, Math.Sqrt(
                        rows.Covariance[m * (cell.Size + 1)] / Noise.Covariance(cell.IsOldData, a, a) / cell.Cases.Length))),
            ];
            Array.ForEach(cell.Cases, each => _settledRows[each] = members);
        }
    }

    /// <summary>Conditions on a result, or on a pending sample, which shrinks variances and leaves means.</summary>
    private void Add(Trial trial)
    {
        int index = Posterior.IndexOfBlock(trial.Alternative);
        (double? value, double variance) = Read(trial);
        Case of = trial.Result is null ? new Case(trial.X, trial.Seed) : _counter.Next(trial);
        Member[] earlier = _pendingRows.GetValueOrDefault(of) ?? _settledRows.GetValueOrDefault(of, []);
        var member = new Member(Posterior.Blocks[index].Count, trial.Alternative, Math.Sqrt(variance));
        ReadOnlySpan<double> row = Posterior.Blocks[index].Add(
            new SiteBlock(new PointBlock(trial.X.AsSpan()), [trial.Alternative]),
            value,
            variance * Noise.Covariance(of.IsOldData, trial.Alternative, trial.Alternative),
            earlier.Select(other =>
                (other.Row, other.Share * member.Share * Noise.Covariance(of.IsOldData, member.Alternative, other.Alternative))));
        Pool?.Apply(index, row);
        if (Posterior.IsJoint)
        {
            (trial.Result is null ? _pendingRows : _settledRows)[of] = [.. earlier, member];
        }
    }

    /// <summary>The normal reading that stands for a trial, given the posterior so far.</summary>
    private (double? Value, double Variance) Read(Trial trial)
    {
        (ILikelihood likelihood, double noise) = (Posterior.Likelihood, Noise.Level(trial));
        if (likelihood.IsGaussian)
        {
            return (trial.Result?.Value, noise);
        }

        (double mean, double variance) = Posterior.Predict(trial.Alternative, trial.X.AsSpan());
        if (trial.Result is null)
        {
            return (null, likelihood.WorkingVariance(noise, likelihood.Slope(mean, Math.Sqrt(variance))));
        }

        GaussianSite site = likelihood.Approximate([trial.Value], noise, mean, variance);
        return (site.Value, site.Variance);
    }

    private void ForgetPending()
    {
        foreach ((PosteriorBlock block, int count) in Posterior.Blocks.Zip(_settledCounts))
        {
            block.Truncate(count);
        }

        Pool?.RestoreCovariances();
        _pendingRows.Clear();
        _pending.Clear();
    }

    /// <summary>A row, and the deviation of the noise that one case puts in it: a result's own, over the cases pooled.</summary>
    private readonly record struct Member(int Row, int Alternative, double Share);
}
