using Ikg.CommandLine.Tables;
using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>Reads a results file, and checks each row against the trials that the study has.</summary>
internal sealed class ResultsReader(TableReader table, ResultsLayout layout, IReadOnlyList<Trial> trials)
{
    /// <summary>How far from the trial's point, as a share of the range, a row may say that it was run.</summary>
    private const double Slack = 0.01;

    private static readonly NameIndex NoValue = new(["", "NA", "N/A", "#N/A"]), FailureWords = new(["failed", "fail", "error"]);

    private readonly ResultsFile _file = new();
    private readonly NameIndex _alternatives = new(layout.Problem.Alternatives);
    private readonly CovariateColumns _covariates = new(table, layout.Problem.Covariates, layout.Covariates);
    private readonly int _trial = table.Header.IndexOf(TrialColumns.Trial);
    private readonly int _alternative = table.Header.IndexOf(TrialColumns.Alternative);
    private readonly int _value = table.Header.IndexOf(TrialColumns.Value);
    private readonly int _variance = table.Header.IndexOf(TrialColumns.Variance);
    private readonly int _cost = table.Header.IndexOf(TrialColumns.Cost);
    private readonly int _error = table.Header.IndexOf(TrialColumns.Error);

    private string Source => $"{table.Name}, line {table.Line}";

    /// <exception cref="IkgInputException">A row is bad.</exception>
    public ResultsFile Read()
    {
        for (int rows = 1; table.MoveNext(); rows++)
        {
            if (rows > TableLimits.ResultRows)
            {
                throw new IkgInputException($"{table.Name} has more than {TableLimits.ResultRows:N0} rows, which is the limit.");
            }

            if (IsBlank(_trial))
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

    private bool IsBlank(int column) =>
        table[column] is [] || (table[column] is [not (>= '0' and <= '9'), ..] && NoValue.Find(table[column]) >= 0);

    /// <summary>Why the row's trial failed, if the row says that it did.</summary>
    private string? Failure()
    {
        bool marked = table[_value] is [> '9', ..] && FailureWords.Find(table[_value]) >= 0;
        return (marked || IsBlank(_value)) && !IsBlank(_error) ? table[_error].ToString() : marked ? "reported as failed" : null;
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
        string? failure = Failure();
        if (failure is null && !IsBlank(_value))
        {
            _file.OfTrials.Add(Observation.ForTrial(trial.Number, Reconcile(trial, Result())) with { Source = Source });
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
        if (IsBlank(_value) || Failure() is not null)
        {
            _file.LinesWithoutValue.Add(table.Line);
            return;
        }

        if (_trial >= 0 && Array.Find(layout.Site, column => table.Header.IndexOf(column) < 0) is { } missing)
        {
            throw table.Error(_trial, $"The row has no trial, so it needs a column '{missing.Name}'.");
        }

        Span<double> x = stackalloc double[layout.Covariates.Length];
        int alternative = table.Choice(_alternative, _alternatives, "alternative");
        _covariates.Read(x);
        _file.OldData.Add(Observation.At(alternative, x, Result()) with { Source = Source });
    }

    private SampleResult Result()
    {
        SampleResult result = Checked(_value, new SampleResult(table.Number(_value) + 0.0));
        result = IsBlank(_variance) ? result : Checked(_variance, result with { Variance = table.Number(_variance) });
        return IsBlank(_cost) ? result : Checked(_cost, result with { Cost = table.Number(_cost) });
    }

    private SampleResult Checked(int column, SampleResult result) =>
        ObservationCheck.Fault(result) is { } fault
            ? throw table.Error(column, $"{char.ToUpperInvariant(fault[0])}{fault[1..]}.")
            : result;
}
