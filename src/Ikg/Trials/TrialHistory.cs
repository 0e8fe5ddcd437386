using Ikg.Problems;

namespace Ikg.Trials;

/// <summary>A study's log, replayed into the views that decisions need.</summary>
internal sealed class TrialHistory(Problem problem)
{
    private readonly List<Trial> _trials = [], _results = [], _pending = [], _failures = [], _evidence = [];
    private readonly HashSet<string> _keys = [];
    private readonly Dictionary<Site, bool> _exactAt = [];
    private readonly int[] _locations = new int[problem.Alternatives.Count];

    /// <summary>How many log entries have been applied.</summary>
    public int Position { get; private set; }

    public IReadOnlyList<Trial> Trials => _trials;

    /// <summary>The completed trials, in the order that their results arrived.</summary>
    public IReadOnlyList<Trial> Results => _results;

    /// <summary>
    /// What the model learns from, in order of arrival: the results on its scale, and any failures that the problem gives a
    /// value. Those keep their error.
    /// </summary>
    public IReadOnlyList<Trial> Evidence => _evidence;

    /// <summary>Rises whenever the evidence or the failures change other than at their end.</summary>
    public int Revision { get; private set; }

    /// <summary>The failures that have no value, and so show only where an alternative cannot be used.</summary>
    public IReadOnlyList<Trial> UnvaluedFailures => problem.Result.OnFailure is null ? _failures : [];

    public IReadOnlyList<Trial> Pending => _pending;

    public IReadOnlyList<Trial> Failures => _failures;

    public double Spent { get; private set; }

    /// <summary>Whether any result has come with a cost.</summary>
    public bool HasCosts { get; private set; }

    /// <summary>The distinct points with results, over all alternatives.</summary>
    public int LocationCount => _exactAt.Count;

    public StudyStatus Status => new(_results.Count, _pending.Count, _failures.Count, Spent);

    public int LocationsOf(int alternative) => _locations[alternative];

    public bool HasKey(string key) => _keys.Contains(key);

    public bool HasResultAt(Site site) => _exactAt.ContainsKey(site);

    /// <summary>Whether a result there was free of noise, so that another would add nothing.</summary>
    public bool IsKnownExactly(Site site) => _exactAt.GetValueOrDefault(site);

    public bool IsPending(Site site) => _pending.Count > 0 && _pending.Exists(trial => trial.Site.Equals(site));

    public void Apply(Trial entry)
    {
        bool isNew = entry.Number == _trials.Count + 1;
        if (!Fits(entry, isNew))
        {
            throw Errors.Input($"The stored study is damaged, or is of another problem: trial {entry.Number} does not fit it.");
        }

        if (isNew)
        {
            _trials.Add(entry);
        }
        else
        {
            Trial old = _trials[entry.Number - 1];
            (old.State == TrialState.Pending ? _pending : _failures).Remove(old);
            Spent -= old.State == TrialState.Failed ? old.Cost : 0;
            _trials[entry.Number - 1] = entry;
            if (old.State == TrialState.Failed)
            {
                _evidence.RemoveAll(trial => trial.Number == old.Number);
                Revision++;
            }
        }

        (entry.State switch { TrialState.Pending => _pending, TrialState.Failed => _failures, _ => _results }).Add(entry);
        Spent += entry.State == TrialState.Pending ? 0 : entry.Cost;
        Position++;
        if ((entry.Result ?? ValueOfFailure(entry)) is { } result)
        {
            Index(entry, result);
            _evidence.Add(entry with { Result = problem.Result.ToModel(result) });
        }
    }

    private bool Fits(Trial entry, bool isNew) =>
        (uint)entry.Alternative < problem.Alternatives.Count
        && entry.X.Length == problem.Covariates.Count
        && (entry.Result is not { } result || problem.Result.Fault(result.Value) is null)
        && (isNew
            || (entry.Number >= 1 && entry.Number <= _trials.Count && _trials[entry.Number - 1].State != TrialState.Completed));

    private SampleResult? ValueOfFailure(Trial trial) =>
        trial.State == TrialState.Failed && problem.Result.OnFailure is double value ? new SampleResult(value) : null;

    private void Index(Trial trial, SampleResult result)
    {
        bool exact = (result.Variance ?? problem.Noise?.EvaluateAsWritten(trial.Alternative, trial.X.AsSpan())) == 0;
        _locations[trial.Alternative] += HasResultAt(trial.Site) ? 0 : 1;
        _exactAt[trial.Site] = exact || IsKnownExactly(trial.Site);
        HasCosts |= result.Cost is not null;
        if (trial.Key is not null)
        {
            _keys.Add(trial.Key);
        }
    }
}
