using Ikg.Failures;
using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>The joint posterior of a running study, with the noise that each new trial shares with earlier ones.</summary>
internal sealed class JointModel(ModelForm form, ulong poolSeed, int threads) : LiveModel(poolSeed)
{
    /// <summary>The rows that each case went into. Pending samples' entries hide those of results.</summary>
    private readonly Dictionary<Case, Member[]> _settled = [], _pending = [];

    private CaseCounter _counter = new();
    private int _settledCount;

    public JointPosterior Posterior { get; } = new(form);

    public ContenderPool Pool { get; } = new(form);

    public SharedNoise Noise { get; private set; } = null!;

    protected override void Rebuild(
        ModelParameters parameters, IEnumerable<Trial> results, Availability availability, Random poolRandom)
    {
        (_counter, Noise) = (new CaseCounter(), new SharedNoise(form, parameters));
        PooledCases cases = PooledCases.Of(form, results, _counter);
        JointCovariance prior = form.Shared!.Covariance(parameters.Own, parameters.Shared!);
        Readings readings = Sparse.IfMany(prior, Noise.Read(cases), threads);
        Posterior.Condition(prior, readings);
        Pool.Redraw(poolRandom, Posterior, availability, threads);
        _settled.Clear();
        _pending.Clear();

        // A summary has no row for a case, so a late result of one counts as a case of its own.
        foreach ((Cell cell, ErrorBlock block) in cases.Cells.Zip(readings.IsSummary ? [] : readings.Blocks))
        {
            Member[] members =
            [
                .. Enumerable.Range(block.First, block.Size).Select(row =>
                    new Member(row, cell.Alternatives[row - block.First], Math.Sqrt(block[row, row] / cell.Cases.Count))),
            ];
            foreach (Case each in cell.Cases)
            {
                _settled[each] = members;
            }
        }
    }

    protected override void Add(Trial trial)
    {
        Case of = trial.Result is null ? new Case(trial.X, trial.Seed) : _counter.Next(trial);
        double variance = trial.Result?.Variance ?? Noise.Variance(trial.Alternative, trial.X.AsSpan());
        var site = new SiteBlock(new PointBlock(trial.X.AsSpan()), [trial.Alternative]);
        var member = new Member(Posterior.Count, trial.Alternative, Math.Sqrt(variance));
        IEnumerable<(int, double)> ties = MembersOf(of).Select(other =>
            (other.Row, other.Share * member.Share * Noise.Correlation(of.IsOldData, member.Alternative, other.Alternative)));
        Pool.Apply(Posterior, Posterior.Add(site, trial.Result?.Value, variance, ties));
        (trial.Result is null ? _pending : _settled)[of] = [.. MembersOf(of), member];
    }

    protected override void MarkSettled()
    {
        _settledCount = Posterior.Count;
        Pool.SaveCovariances();
    }

    protected override void ForgetPending()
    {
        Posterior.Truncate(_settledCount);
        Pool.RestoreCovariances();
        _pending.Clear();
    }

    private Member[] MembersOf(Case of) => _pending.GetValueOrDefault(of) ?? _settled.GetValueOrDefault(of, []);

    /// <summary>A row, and the deviation of the noise that one case puts in it: a result's own, over the cases pooled.</summary>
    private readonly record struct Member(int Row, int Alternative, double Share);
}
