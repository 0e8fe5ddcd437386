using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Checks observations against a history and turns them into log entries, so that all are stored or none.</summary>
internal sealed class TellBatch(ModelForm form, TrialHistory history)
{
    private readonly Hyperparameters _stated = form.StatedParameters();
    private readonly List<Trial> _entries = [];
    private readonly Dictionary<int, Trial> _completed = [];
    private readonly HashSet<string> _keys = [];
    private readonly HashSet<Site> _newSites = [];
    private readonly int[] _newLocations = new int[form.Alternatives];
    private int _known, _added, _outside;
    private string? _firstOutside;

    public IReadOnlyList<Trial> Entries => _entries;

    public TellSummary Summary => new(
        _entries.Count,
        _known,
        _outside == 0
            ? []
            : [$"{_outside} result(s) lie outside the covariates' ranges, the first at {_firstOutside}. They are still used."]);

    public static Trial Find(TrialHistory history, int number) => number >= 1 && number <= history.Trials.Count
        ? history.Trials[number - 1]
        : throw Errors.Input($"There is no trial {number}: the study has {history.Trials.Count}, numbered from 1.");

    public void Add(Observation observation)
    {
        try
        {
            if (ObservationCheck.Fault(observation.Result, form.Problem) is { } fault)
            {
                throw new IkgInputException(
                    $"The result{(observation.Trial is int of ? $" of trial {of}" : "")} cannot be used: {fault}.");
            }

            Trial? entry = observation.Trial is int number ? Complete(number, observation.Result) : Import(observation);
            if (entry is null)
            {
                _known++;
            }
            else
            {
                _entries.Add(entry);
            }
        }
        catch (IkgInputException error) when (observation.Source is not null)
        {
            throw new IkgInputException($"{observation.Source}: {error.Message}", error);
        }
    }

    private Trial? Complete(int number, SampleResult result)
    {
        Trial trial = _completed.GetValueOrDefault(number) ?? Find(history, number);
        if (trial.Result is not { } stored)
        {
            return _completed[number] = trial with { Result = result, Error = null, Cost = result.Cost ?? trial.Cost };
        }

        const string Advice = "Results are never overwritten; tell a replicate as old data, without a trial number.";
        bool same =
            Agree(result.Value, stored.Value) && Agree(result.Variance, stored.Variance) && Agree(result.Cost, stored.Cost);
        return same ? null : throw Errors.Input(
            $"Trial {number} already has a different result (value {stored.Value}, against {result.Value} now). {Advice}");
    }

    // A spreadsheet keeps 15 digits, and a column may be left out the second time.
    private static bool Agree(double? told, double? stored) =>
        told is null || Math.Abs(told.Value - (stored ?? double.NaN)) <= 1e-14 * Math.Abs(told.Value);

    private Trial? Import(Observation observation)
    {
        var site = new Site(observation.Alternative, observation.X);
        ReadOnlySpan<double> x = site.X.AsSpan();
        ProblemCheck.Alternative(form.Problem, site.Alternative);
        ProblemCheck.Point(form.Problem.Covariates, x);
        if (observation.Key is { } key && (history.HasKey(key) || !_keys.Add(key)))
        {
            return null;
        }

        if (!history.HasResultAt(site) && _newSites.Add(site))
        {
            ObservationCheck.Room(
                form.Problem, site.Alternative, history.LocationsOf(site.Alternative) + ++_newLocations[site.Alternative]);
            form.Noise.At(_stated, site.Alternative, x);
            form.Mean.At(_stated, site.Alternative, x);
        }

        if (site.X.Where((value, j) => form.Space[j].Snap(value) != value).Any())
        {
            _firstOutside ??= form.Space.Describe(x);
            _outside++;
        }

        int number = history.Trials.Count + ++_added;
        return new Trial
        {
            Number = number,
            Alternative = site.Alternative,
            X = site.X,
            Result = observation.Result,
            Key = observation.Key,
        };
    }
}
