using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>Reads a results file, and checks each row against the trials that the study has.</summary>
internal sealed class ResultsReader(TableReader table, ResultsLayout layout, IReadOnlyList<Trial> trials, LabelColumns labels)
{
    /// <summary>How far from the trial's point, as a share of the range, a row may say that it was run.</summary>
    private const double Slack = 0.01;

    private readonly ResultsFile _file = new();
    private readonly NameIndex _alternatives = new(layout.Problem.Alternatives);
    private readonly CovariateColumns _covariates = new(table, layout.Problem.Covariates, layout.Covariates);
    private readonly int _trial = table.Header.IndexOf(TrialColumns.Trial);
    private readonly int _alternative = table.Header.IndexOf(TrialColumns.Alternative);
    private readonly int _value = table.Header.IndexOf(layout.Value);
    private readonly int[] _byAlternative = [.. layout.ByAlternative.Select(table.Header.IndexOf)];

    private OutcomeCells Outcomes => field ??= new OutcomeCells(table, _value >= 0 ? [_value] : _byAlternative);

    /// <exception cref="IkgInputException">A row is bad.</exception>
    public ResultsFile Read()
    {
        WarnOfAbsentAlternatives();
        for (int rows = 1; table.MoveNext(); rows++)
        {
            if (rows > TableLimits.ResultRows)
            {
                throw new IkgInputException($"{table.Name} has more than {TableLimits.ResultRows:N0} rows, which is the limit.");
            }

            if (CellWords.IsBlank(table[_trial]))
            {
                ReadOldData();
            }
            else
            {
                ReadTrial(FindTrial());
            }
        }

        HashSet<int> settled = [.. _file.OfTrials.Select(observation => observation.Trial!.Value)];
        Array.ForEach([.. settled], trial => _file.Failures.Remove(trial));
        _file.StillPending.RemoveAll(trial => settled.Contains(trial) || _file.Failures.ContainsKey(trial));
        return _file;
    }

    private void WarnOfAbsentAlternatives()
    {
        string[] absent = [.. layout.Problem.Alternatives.Where((_, a) => _byAlternative[a] < 0).Select(TableReader.Quote)];
        if (_value < 0 && absent.Length > 0)
        {
            table.Warn($"{table.Name} has a column for some alternatives, but none for {string.Join(", ", absent.Take(10))}.");
        }
    }

    private Trial FindTrial()
    {
        double number = table.Number(_trial);
        return double.IsInteger(number) && number >= 1 && number <= trials.Count
            ? trials[(int)number - 1]
            : throw table.Error(
                _trial,
                $"There is no trial {number}: the study has {trials.Count}. "
                + "For data that it did not ask for, leave this column out.");
    }

    private void ReadTrial(Trial trial)
    {
        CheckSite(trial);
        string? failure = Outcomes.Failure(_value);
        if (Outcomes.HasValue(_value) && (failure is null || trial.State == TrialState.Completed))
        {
            SampleResult result = Reconcile(trial, Outcomes.Result(_value));
            _file.OfTrials.Add(Observation.ForTrial(trial.Number, result) with { Source = table.Place() });
        }
        else if (trial.State == TrialState.Pending && failure is not null)
        {
            _file.Failures[trial.Number] = failure;
        }
        else if (trial.State == TrialState.Pending)
        {
            _file.StillPending.Add(trial.Number);
        }
    }

    /// <summary>A result that a spreadsheet has rounded since it was first told is still that result.</summary>
    private static SampleResult Reconcile(Trial trial, SampleResult told)
    {
        return trial.Result is { } stored
            ? new SampleResult(
                Restore(told.Value, stored.Value)!.Value,
                Restore(told.Variance, stored.Variance),
                Restore(told.Cost, stored.Cost))
            : told;

        static double? Restore(double? now, double? before) =>
            Math.Abs(now - before ?? double.NaN) <= Rounding.Error(now ?? 0) ? before : now;
    }

    // Catches a file of another study, and a sheet in which only some columns were sorted.
    private void CheckSite(Trial trial)
    {
        const string Advice = "If the row is right, empty its trial cell, and it is stored as old data.";
        if (!table[_alternative].IsEmpty && table.Choice(_alternative, _alternatives, "alternative") != trial.Alternative)
        {
            throw table.Error(
                _alternative, $"Trial {trial.Number} is of '{_alternatives.Names[trial.Alternative]}', not of this. {Advice}");
        }

        foreach ((int j, Covariate covariate) in layout.Problem.Covariates.Index())
        {
            int column = _covariates.Indexes[j];
            if (!table[column].IsEmpty && !IsNear(covariate, _covariates.Read(j), trial.X[j]))
            {
                object asked = covariate.Kind == CovariateKind.Categorical ? covariate.Levels[(int)trial.X[j]] : trial.X[j];
                throw table.Error(column, $"Trial {trial.Number} has {covariate.Name} = {asked}, not {table[column]}. {Advice}");
            }
        }
    }

    private static bool IsNear(Covariate covariate, double told, double asked) => told == asked
        || (covariate.Kind == CovariateKind.Continuous
            && (Math.Abs(told - asked) <= Math.Max(Slack * covariate.Width, Rounding.Error(told))
                || Enumerable.Range(0, 16).Any(digits => Math.Round(asked, digits) == told)));

    private void ReadOldData()
    {
        int[] given = [.. (_value >= 0 ? [_value] : _byAlternative).Where(column => !CellWords.IsBlank(table[column]))];
        int[] results = [.. given.Where(column => Outcomes.Failure(column) is null)];
        if (given.Length == 0)
        {
            _file.LinesWithoutValue.Add(table.Line);
        }
        else if (results.Length < given.Length)
        {
            _file.FailedLines.Add(table.Line);
        }

        if (results.Length == 0)
        {
            return;
        }

        if (_trial >= 0 && Array.Find(layout.Site, column => table.Header.IndexOf(column) < 0) is { } missing)
        {
            throw table.Error(_trial, $"The row has no trial, so it needs a column '{missing.Name}'.");
        }

        int? named = _value >= 0 ? table.Choice(_alternative, _alternatives, "alternative") : null;
        Span<double> x = stackalloc double[layout.Covariates.Length];
        _covariates.Read(x);
        RowLabel label = labels.Read();
        foreach (int column in results)
        {
            var result = Observation.At(named ?? Array.IndexOf(_byAlternative, column), x, Outcomes.Result(column));
            _file.OldData.Add(new OldRow(result with { Source = named is null ? table.Place(column) : table.Place() }, label));
        }
    }
}
