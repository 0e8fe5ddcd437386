using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Checks observations against a history and turns them into log entries, so that all are stored or none.</summary>
/// <param name="form">The problem's model.</param>
/// <param name="history">The study's trials.</param>
/// <param name="replace">Whether an observation may take the place of what is stored.</param>
internal sealed class TellBatch(ModelForm form, TrialHistory history, bool replace)
{
    private readonly SiteCheck _sites = new(form, history);
    private readonly List<Trial> _entries = [], _arrivals = [];
    private readonly List<int> _replaced = [], _cancelled = [], _stillRetracted = [], _notFailed = [];

    /// <summary>The trials that the batch has spoken of, as it leaves them.</summary>
    private readonly Dictionary<int, Trial> _mentioned = [];
    private readonly Dictionary<int, int?> _cases = [];
    private readonly HashSet<string> _keys = [];
    private int _known, _added;

    public IReadOnlyList<Trial> Entries => _entries;

    /// <summary>The entries that are new outcomes, rather than corrections.</summary>
    public IReadOnlyList<Trial> Arrivals => _arrivals;

    public void AddRange(IReadOnlyList<Observation> observations)
    {
        // A case may have gained a result since it was first told.
        foreach (Observation observation in observations)
        {
            if (observation is { Case: int told, Key: { } key } && history.WithKey(key) is { } stored)
            {
                _cases.TryAdd(told, stored.Case);
            }
        }

        foreach (Observation observation in observations)
        {
            try
            {
                Add(observation);
            }
            catch (IkgInputException error) when (observation.Source is not null)
            {
                throw new IkgInputException($"{observation.Source}: {error.Message}", error);
            }
        }
    }

    public TellSummary Summarise()
    {
        int failed = _arrivals.Count(trial => trial.Result is null);
        string?[] warnings =
        [
            _sites.Warning,
            Listed(_stillRetracted, "result(s) were retracted, and stay so"),
            Listed(_notFailed, "failure(s) are ignored, as only replacing overrules a stored result"),
        ];
        return new TellSummary(_arrivals.Count - failed, _known, [.. warnings.OfType<string>()])
        {
            Failed = failed,
            Replaced = _replaced,
            Cancelled = _cancelled,
        };

        static string? Listed(List<int> trials, string text) =>
            trials is [int first, ..] ? FormattableString.Invariant($"{trials.Count} {text}. The first: trial {first}.") : null;
    }

    private static bool Repeats(Observation observation, Trial stored) => observation.Error is not null
        ? stored.State == TrialState.Failed
        : stored.Result is { } was && observation.Result is var now
            && Agree(now.Value, was.Value) && Agree(now.Variance, was.Variance) && Agree(now.Cost, was.Cost);

    // A spreadsheet keeps 15 digits, and a column may be left out the second time.
    private static bool Agree(double? told, double? stored) =>
        told is null || Math.Abs(told.Value - (stored ?? double.NaN)) <= 1e-14 * Math.Abs(told.Value);

    private void Add(Observation observation)
    {
        if (!observation.X.IsDefault)
        {
            ProblemCheck.Alternative(form.Problem, observation.Alternative);
            ProblemCheck.Point(form.Problem.Covariates, observation.X.AsSpan());
        }

        Trial? stored = observation.Trial is int number ? history.Find(number)
            : observation.Key is { } key ? history.WithKey(key)
            : null;
        if (observation.IsCancellation)
        {
            Cancel(_mentioned.GetValueOrDefault(stored!.Number, stored));
        }
        else if (stored is not null && (replace || observation.Trial is not null))
        {
            Settle(stored, observation);
        }
        else if (stored is not null || (observation.Key is not null && !_keys.Add(observation.Key)))
        {
            Skip(stored, observation);
        }
        else
        {
            Import(observation);
        }
    }

    private void Cancel(Trial trial)
    {
        if (Withdrawals.Cancelling(trial) is { } entry)
        {
            _entries.Add(entry);
            _cancelled.Add(trial.Number);
            _mentioned[trial.Number] = LogEntries.StateAfter(trial, entry);
        }
    }

    private void Skip(Trial? stored, Observation observation)
    {
        _known += observation.Error is null ? 1 : 0;
        _stillRetracted.AddRange(stored is { State: TrialState.Retracted } ? [stored.Number] : []);
    }

    private void Settle(Trial stored, Observation observation)
    {
        bool isFirstMention = _mentioned.TryAdd(stored.Number, stored);
        Trial trial = _mentioned[stored.Number];
        Trial last = stored.IsWithdrawn && trial == stored ? history.LastStanding(stored) : trial;
        Site site = observation.X.IsDefault ? last.Site : new Site(observation.Alternative, observation.X);
        bool isOpen = trial.State == TrialState.Pending || (trial.State == TrialState.Failed && observation.Error is null);
        if (Repeats(observation, last) && site.Equals(last.Site))
        {
            Skip(trial, observation);
        }
        else if (isOpen || (replace && isFirstMention))
        {
            Trial entry = WithOutcome(site.Equals(last.Site) ? last : _sites.Move(last, site), observation);
            _entries.Add(_mentioned[trial.Number] = entry);
            bool isNews = isOpen || trial.State == TrialState.Cancelled;
            _arrivals.AddRange(isNews ? [entry] : []);
            _replaced.AddRange(isNews ? [] : [trial.Number]);
        }
        else if (observation.Error is not null)
        {
            _notFailed.AddRange(trial.State == TrialState.Completed ? [trial.Number] : []);
        }
        else
        {
            throw Contradiction(trial, Checked(observation), isFirstMention);
        }
    }

    private static IkgInputException Contradiction(Trial trial, SampleResult told, bool isFirstMention)
    {
        const string How = "tell it with --replace, or with Study.Replace";
        string advice = isFirstMention
            ? $"To correct it, {How}. Tell a replicate as old data, without a trial number."
            : "It is given twice. Tell a replicate as old data, without a trial number.";
        return trial.Result is { } stored
            ? Errors.Input(
                $"Trial {trial.Number} already has a different result (value {stored.Value}, against {told.Value} now). {advice}")
            : Errors.Input($"Trial {trial.Number} was {trial.State.ToString().ToLowerInvariant()}. To use this result, {How}.");
    }

    /// <summary>A correction that leaves out the variance or the cost keeps the stored one.</summary>
    private Trial WithOutcome(Trial trial, Observation observation)
    {
        if (observation.Error is { } reason)
        {
            return trial with { Result = null, Error = reason };
        }

        SampleResult told = Checked(observation);
        var result = new SampleResult(told.Value, told.Variance ?? trial.Result?.Variance, told.Cost ?? trial.Result?.Cost);
        return trial with { Result = result, Error = null, Cost = trial.IsOldData ? 0 : result.Cost ?? trial.Cost };
    }

    private SampleResult Checked(Observation observation) => ObservationCheck.Fault(observation.Result, form.Problem) is { } fault
        ? throw new IkgInputException(
            $"The result{(observation.Trial is int of ? $" of trial {of}" : "")} cannot be used: {fault}.")
        : observation.Result;

    private void Import(Observation observation)
    {
        int number = history.Trials.Count + ++_added;
        int? @case = observation.Case is not int told ? null : _cases.TryAdd(told, number) ? number : _cases[told];
        var trial = new Trial
        {
            Number = number,
            Alternative = observation.Alternative,
            X = observation.X,
            Key = observation.Key,
            Case = @case,
        };
        _arrivals.Add(WithOutcome(trial, observation));
        _entries.Add(_arrivals[^1]);
        _sites.Admit(trial.Site);
    }
}
