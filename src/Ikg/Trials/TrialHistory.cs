using Ikg.Problems;

namespace Ikg.Trials;

/// <summary>A study's log, replayed into the views that decisions need.</summary>
internal sealed class TrialHistory(Problem problem)
{
    private readonly List<Trial> _trials = [], _results = [], _pending = [], _failures = [], _evidence = [];
    private readonly Dictionary<string, int> _keys = [];
    private readonly Dictionary<int, List<Trial>> _superseded = [];
    private readonly Dictionary<(Site, int?), int> _gaps = [];
    private readonly Dictionary<Site, bool> _exactAt = [];

    /// <summary>Rows of a population that failed without noise, and so would again.</summary>
    private readonly HashSet<Site> _failedExactly = [];

    /// <summary>Whether any result of an alternative has noise. If so, a reported variance of 0 is only an estimate.</summary>
    private readonly bool[] _noisy = new bool[problem.Alternatives.Count];
    private readonly int[] _locations = new int[problem.Alternatives.Count];

    /// <summary>Trial numbers in the order that outcomes arrived, and each trial's latest place there.</summary>
    private readonly List<int> _arrivals = [], _places = [];
    private int _indexed, _cancelled, _retracted;

    /// <summary>How many log entries have been applied.</summary>
    public int Position { get; private set; }

    /// <summary>Every trial as it now stands, in order of number.</summary>
    public IReadOnlyList<Trial> Trials => _trials;

    /// <summary>The trials that are neither cancelled nor retracted.</summary>
    public IEnumerable<Trial> Standing => StandingCount == _trials.Count ? _trials : _trials.Where(trial => !trial.IsWithdrawn);

    public int StandingCount => _trials.Count - _cancelled - _retracted;

    /// <summary>The completed trials, in the order that their results arrived.</summary>
    public IReadOnlyList<Trial> Results => _results;

    /// <summary>
    /// What the model learns from, in order of arrival: the results on its scale, and any failures that the problem gives a
    /// value. Those keep their error.
    /// </summary>
    public IReadOnlyList<Trial> Evidence => _evidence;

    /// <summary>Rises whenever the evidence or the failures change other than at their end.</summary>
    public int Revision { get; private set; }

    /// <summary>Rises with the revision, and also when a pending trial is cancelled or turns out to have run elsewhere.</summary>
    public int Edits { get; private set; }

    /// <summary>The failures that have no value, and so show only where an alternative cannot be used.</summary>
    public IReadOnlyList<Trial> UnvaluedFailures => problem.Result.OnFailure is null ? _failures : [];

    public IReadOnlyList<Trial> Pending => _pending;

    public IReadOnlyList<Trial> Failures => _failures;

    public double Spent { get; private set; }

    /// <summary>Whether any result has come with a cost.</summary>
    public bool HasCosts { get; private set; }

    /// <summary>The distinct points with results, over all alternatives.</summary>
    public int LocationCount => _exactAt.Count;

    public StudyStatus Status =>
        new(_results.Count, _pending.Count, _failures.Count, Spent) { Cancelled = _cancelled, Retracted = _retracted };

    public int LocationsOf(int alternative) => _locations[alternative];

    /// <exception cref="IkgInputException">There is no such trial.</exception>
    public Trial Find(int number) => number >= 1 && number <= _trials.Count
        ? _trials[number - 1]
        : throw Errors.Input($"There is no trial {number}: the study has {_trials.Count}, numbered from 1.");

    public Trial? WithKey(string key) => _keys.TryGetValue(key, out int number) ? _trials[number - 1] : null;

    /// <summary>What a trial was before each time that it was replaced or withdrawn, the oldest first.</summary>
    public IReadOnlyList<Trial> Superseded(int number) => _superseded.GetValueOrDefault(number) ?? [];

    /// <summary>The trial itself or, if it is withdrawn, what it was until then.</summary>
    public Trial LastStanding(Trial trial) => trial.IsWithdrawn ? Superseded(trial.Number)[^1] : trial;

    public bool HasResultAt(Site site) => _exactAt.ContainsKey(site);

    /// <summary>Whether an outcome there was free of noise, so that another would add nothing.</summary>
    public bool IsKnownExactly(Site site) => _failedExactly.Contains(site)
        || (_exactAt.GetValueOrDefault(site) && (problem.Noise is not null || !_noisy[site.Alternative]));

    public bool IsPending(Site site) => _pending.Count > 0 && _pending.Exists(trial => trial.Site.Equals(site));

    /// <summary>A result that a later one of the entries supersedes is never looked at, so it need not fit the problem.</summary>
    public void Apply(params IEnumerable<Trial> entries)
    {
        int revision = Revision;
        try
        {
            foreach (Trial entry in entries)
            {
                Record(entry);
                Position++;
            }
        }
        finally
        {
            if (Revision != revision)
            {
                ForgetOutcomes();
            }
        }

        for (; _indexed < _arrivals.Count; _indexed++)
        {
            if (_places[_arrivals[_indexed] - 1] == _indexed)
            {
                AddOutcome(_trials[_arrivals[_indexed] - 1]);
            }
        }
    }

    private static IkgInputException Misfit(Trial entry) =>
        Errors.Input($"The stored study is damaged, or is of another problem: trial {entry.Number} does not fit it.");

    private void Record(Trial entry)
    {
        if (LogEntries.IsAmendment(entry))
        {
            (Revision, Edits) = (Revision + 1, Edits + 1);
            return;
        }

        Trial? old = entry.Number >= 1 && entry.Number <= _trials.Count ? _trials[entry.Number - 1] : null;
        if ((uint)entry.Alternative >= problem.Alternatives.Count || entry.X.Length != problem.Covariates.Count
            || (old is null ? entry.Number != _trials.Count + 1 : old.IsWithdrawn && entry.State == TrialState.Pending))
        {
            throw Misfit(entry);
        }

        Trial now = LogEntries.StateAfter(old, entry);
        if (old is null)
        {
            _trials.Add(now);
            _places.Add(-1);
        }
        else
        {
            Supersede(old, now);
        }

        Count(now, 1);
        if (now.State == TrialState.Pending)
        {
            _pending.Add(now);
        }
        else if (!now.IsWithdrawn && old?.State is not (TrialState.Completed or TrialState.Retracted))
        {
            // A corrected result keeps its place, which pairs it with the others of its case.
            _places[now.Number - 1] = _arrivals.Count;
            _arrivals.Add(now.Number);
        }

        if (now.Key is not null)
        {
            _keys.TryAdd(now.Key, now.Number);
        }
    }

    private void Supersede(Trial old, Trial now)
    {
        _trials[old.Number - 1] = now;
        Count(old, -1);
        bool waited = old.State == TrialState.Pending && _pending.Remove(old);
        Revision += waited || old.State == TrialState.Cancelled ? 0 : 1;
        Edits += waited && !now.IsWithdrawn && now.Site.Equals(old.Site) ? 0 : 1;
        if (!old.IsWithdrawn && (!waited || now.IsWithdrawn))
        {
            _superseded.TryAdd(old.Number, []);
            _superseded[old.Number].Add(old);
        }
    }

    private void Count(Trial trial, int step)
    {
        _cancelled += trial.State == TrialState.Cancelled ? step : 0;
        _retracted += trial.State == TrialState.Retracted ? step : 0;
    }

    private void ForgetOutcomes()
    {
        Array.ForEach([_results, _failures, _evidence], list => list.Clear());
        _exactAt.Clear();
        _failedExactly.Clear();
        _gaps.Clear();
        Array.Clear(_locations);
        Array.Clear(_noisy);
        (_indexed, Spent, HasCosts) = (0, 0, false);
    }

    private void AddOutcome(Trial trial)
    {
        if (trial.Result is { } told && problem.Result.Fault(told.Value) is not null)
        {
            throw Misfit(trial);
        }

        if ((trial.Result ?? ValueOfFailure(trial)) is { } result)
        {
            Index(trial, result);
            int gaps = _gaps.Count > 0 && trial.IsOldData ? _gaps.GetValueOrDefault((trial.Site, trial.Case)) : 0;
            _evidence.Add(trial with { Result = problem.Result.ToModel(result), Gaps = gaps });
        }
        else if (trial.IsOldData && Superseded(trial.Number).Any(earlier => earlier.Result is not null))
        {
            _gaps[(trial.Site, trial.Case)] = _gaps.GetValueOrDefault((trial.Site, trial.Case)) + 1;
        }

        if (trial is { State: TrialState.Failed, Row: not null }
            && problem.Noise?.EvaluateAsWritten(trial.Alternative, trial.X.AsSpan()) == 0)
        {
            _failedExactly.Add(trial.Site);
        }

        (trial.State switch { TrialState.Completed => _results, TrialState.Failed => _failures, _ => null })?.Add(trial);
        Spent += trial.Cost;
    }

    private SampleResult? ValueOfFailure(Trial trial) =>
        trial.State == TrialState.Failed && problem.Result.OnFailure is double value ? new SampleResult(value) : null;

    private void Index(Trial trial, SampleResult result)
    {
        bool exact = !(result.Variance > 0)
            && (problem.Noise?.EvaluateAsWritten(trial.Alternative, trial.X.AsSpan()) ?? result.Variance) == 0;
        _noisy[trial.Alternative] |= !exact;
        _locations[trial.Alternative] += HasResultAt(trial.Site) ? 0 : 1;
        _exactAt[trial.Site] = exact || _exactAt.GetValueOrDefault(trial.Site);
        HasCosts |= result.Cost is not null;
    }
}
