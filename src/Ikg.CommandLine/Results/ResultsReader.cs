using Ikg.CommandLine.Tables;
using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>Reads a results file, and checks each row against the trials that the study has.</summary>
internal sealed class ResultsReader
{
    private static readonly NameIndex Cancelled = new(["cancelled", "canceled"]);

    private readonly ResultsFile _file = new();
    private readonly TableReader _table;
    private readonly ResultsLayout _layout;
    private readonly StoredTrials _stored;
    private readonly LabelColumns _labels;
    private readonly CovariateColumns _covariates;
    private readonly TrialSites _sites;
    private readonly OutcomeCells _outcomes;
    private readonly int _trial, _value;
    private readonly bool _replace;
    private readonly int[] _byAlternative;

    /// <param name="table">The table, before its first row.</param>
    /// <param name="layout">Its columns.</param>
    /// <param name="stored">The study's trials.</param>
    /// <param name="options">How the file is to be told.</param>
    public ResultsReader(TableReader table, ResultsLayout layout, StoredTrials stored, TellOptions options)
    {
        (_table, _layout, _stored, _labels) = (table, layout, stored, new LabelColumns(table, options.Ids));
        (_trial, _value, _replace) = (table.Header.IndexOf(TrialColumns.Trial), layout.ValueIn(table.Header), options.Replace);
        _byAlternative = [.. layout.ByAlternative.Select(table.Header.IndexOf)];
        _covariates = new CovariateColumns(table, layout.Problem.Covariates, layout.Covariates);
        _sites = new TrialSites(table, layout, _covariates, options.Replace);
        _outcomes = new OutcomeCells(table, ValueColumns, layout.Problem);
    }

    private int[] ValueColumns => _value >= 0 ? [_value] : _byAlternative;

    /// <exception cref="IkgInputException">A row is bad.</exception>
    public ResultsFile Read()
    {
        WarnOfAbsentAlternatives();
        for (int rows = 1; _table.MoveNext(); rows++)
        {
            if (rows > TableLimits.ResultRows)
            {
                throw new IkgInputException($"{_table.Name} has more than {TableLimits.ResultRows:N0} rows, which is the limit.");
            }

            if (CellWords.IsBlank(_table[_trial]))
            {
                ReadOldData();
            }
            else
            {
                ReadTrial(FindTrial());
            }
        }

        // A trial that was tried again has a row for its failure and one for its result.
        HashSet<int?> succeeded = [.. _file.OfTrials.Where(each => each.Error is null).Select(each => each.Trial)];
        _file.OfTrials.RemoveAll(each => each.Error is not null && succeeded.Contains(each.Trial));
        HashSet<int?> settled = [.. _file.OfTrials.Select(each => each.Trial)];
        _file.StillPending.RemoveAll(trial => settled.Contains(trial));
        return _file;
    }

    private void WarnOfAbsentAlternatives()
    {
        Problem problem = _layout.Problem;
        string[] absent =
            [.. problem.Alternatives.Where((_, a) => _byAlternative[a] < 0).Except(problem.Retired).Select(TableReader.Quote)];
        if (_value < 0 && absent.Length > 0)
        {
            _table.Warn($"{_table.Name} has a column for some alternatives, but none for {string.Join(", ", absent.Take(10))}.");
        }
    }

    private Trial FindTrial()
    {
        double number = _table.Number(_trial);
        return double.IsInteger(number) && number >= 1 && number <= _stored.All.Length
            ? _stored.All[(int)number - 1]
            : throw _table.Error(
                _trial,
                $"There is no trial {number}: the study has {_stored.All.Length}. "
                + "For data that it did not ask for, leave this column out.");
    }

    private void ReadTrial(Trial trial)
    {
        Site site = _sites.Read(trial);
        if (CellWords.IsAmong(_table[_value], Cancelled))
        {
            _file.OfTrials.Add(Observation.Cancellation(trial.Number) with { Source = _table.Place() });
        }
        else if (Outcome(_stored.LastStanding(trial)) is { } outcome)
        {
            _file.OfTrials.Add(outcome.RunAt(site.Alternative, site.X.AsSpan()) with { Source = _table.Place() });
        }
        else if (trial.State == TrialState.Pending)
        {
            _file.StillPending.Add(trial.Number);
        }
    }

    private Observation? Outcome(Trial trial)
    {
        if (_outcomes.Failure(_value) is { } failure)
        {
            if (_replace || trial.Result is null || !_outcomes.HasValue(_value))
            {
                return Observation.Failure(trial.Number, failure);
            }

            // Release 1.0 stored the value of such a row, so the file must go on being known.
            _table.WarnOnce(_value, $"Trial {trial.Number} has a result, despite this error. Give --replace to fail it.");
        }

        return _outcomes.HasValue(_value)
            ? Observation.ForTrial(trial.Number, Rounding.Undo(_outcomes.Result(_value), trial.Result))
            : null;
    }

    private void ReadOldData()
    {
        (int Column, string? Failure)[] given =
        [
            .. ValueColumns.Where(column => column == _value || !CellWords.IsBlank(_table[column]))
                .Select(column => (Column: column, Failure: _outcomes.Failure(column)))
                .Where(cell => cell.Failure is not null || _outcomes.HasValue(cell.Column)),
        ];
        (int Column, string? Failure)[] kept =
            [.. given.Where(cell => cell.Failure is null || _layout.Problem.Result.OnFailure is not null)];
        (given is [] ? _file.LinesWithoutValue : kept.Length < given.Length ? _file.FailedLines : null)?.Add(_table.Line);
        if (kept is [])
        {
            return;
        }

        if (_trial >= 0 && Array.Find(_layout.Site, column => _table.Header.IndexOf(column) < 0) is { } missing)
        {
            throw _table.Error(_trial, $"The row has no trial, so it needs a column '{missing.Name}'.");
        }

        int? named = _value >= 0 ? _sites.Alternative() : null;
        Span<double> x = stackalloc double[_layout.Covariates.Length];
        _covariates.Read(x);
        RowLabel label = _labels.Read();
        foreach ((int column, string? failure) in kept)
        {
            int alternative = named ?? Array.IndexOf(_byAlternative, column);
            Observation outcome = failure is null
                ? Observation.At(alternative, x, _outcomes.Result(column))
                : Observation.FailureAt(alternative, x, failure);
            outcome = named is null
                ? outcome with { Source = _table.Place(column), Case = _table.Line }
                : outcome with { Source = _table.Place() };
            _file.OldData.Add(new OldRow(outcome, label));
        }
    }
}
