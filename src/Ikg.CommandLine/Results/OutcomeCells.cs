using Ikg.CommandLine.Tables;
using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>Reads what came of a sample: nothing yet, a failure, or a result in figures or in a word.</summary>
/// <param name="table">The table, at the row to read.</param>
/// <param name="valueColumns">Every column that holds results.</param>
/// <param name="problem">The study's problem.</param>
internal sealed class OutcomeCells(TableReader table, int[] valueColumns, Problem problem)
{
    private static readonly NameIndex FailureWords = new(["failed", "fail", "error"]);
    private static readonly NameIndex NoError = new(["false", "no", "none", "null", "NaN", "ok", "-"]);

    private readonly int _variance = Beside(table, valueColumns, TrialColumns.Variance);
    private readonly int _cost = Beside(table, valueColumns, TrialColumns.Cost);
    private readonly int _error = Beside(table, valueColumns, TrialColumns.Error);
    private Vocabulary? _vocabulary;

    private Vocabulary Words => _vocabulary ??= table.Survey(Survey);

    /// <summary>Whether the cell holds a result, be it one that the row's error overrules.</summary>
    public bool HasValue(int column) => !CellWords.IsBlank(table[column]) && !SaysFailed(column);

    /// <summary>Why the sample failed, if the row says that it did.</summary>
    public string? Failure(int column)
    {
        ReadOnlySpan<char> error = table[_error];
        if (CellWords.IsBlank(error) || error is "0" || CellWords.IsAmong(error, NoError))
        {
            return SaysFailed(column) ? "reported as failed" : null;
        }

        if (HasValue(column) && Quantity.Of(error.TrimStart("±+/- ")).Readings != default)
        {
            table.WarnOnce(
                _error,
                "A number beside a value is taken for its margin of error, and is not used. Give its square as 'variance', "
                + "or empty the value if the trial failed.");
            return null;
        }

        return error.ToString();
    }

    public SampleResult Result(int column)
    {
        SampleResult result = Checked(column, new SampleResult(Value(column)));
        result = CellWords.IsBlank(table[_variance])
            ? result
            : Checked(_variance, result with { Variance = table.Number(_variance) });
        return CellWords.IsBlank(table[_cost]) ? result : Checked(_cost, result with { Cost = table.Number(_cost) });
    }

    /// <summary>Beside its opposite, or where results are binary, a word for a failure is the result of a test.</summary>
    private bool SaysFailed(int column)
    {
        ReadOnlySpan<char> cell = table[column];
        return CellWords.IsAmong(cell, FailureWords)
            && !(Is(cell, "fail")
                ? problem.Result.Binary == true || Words.HasPass || Words.HasPassed
                : Is(cell, "failed") && Words.HasPassed);
    }

    private double Value(int column) => CellWords.Truth(table[column]) switch
    {
        null => table.Number(column) + 0.0,
        _ when Words.Measurement is { } other => throw table.Error(
            column, $"'{table[column]}' would be 1 or 0, but other results are measurements, such as {other}. Write a number."),
        double truth => truth,
    };

    private SampleResult Checked(int column, SampleResult result) =>
        ObservationCheck.Fault(result, problem) is { } fault
            ? throw table.Error(column, $"{char.ToUpperInvariant(fault[0])}{fault[1..]}.")
            : result;

    private Vocabulary Survey(IRows rows)
    {
        var words = default(Vocabulary);
        while (rows.MoveNext())
        {
            foreach (int column in valueColumns)
            {
                ReadOnlySpan<char> cell = rows[column];
                bool isMeasured = Quantity.Of(cell).Readings.Either is not (null or 0 or 1);
                words = new Vocabulary(
                    words.HasPass || Is(cell, "pass") || Is(cell, "success"),
                    words.HasPassed || Is(cell, "passed"),
                    words.Measurement ?? (isMeasured ? cell.ToString() : null));
            }
        }

        return words;
    }

    private static int Beside(TableReader table, int[] valueColumns, TableColumn detail) =>
        table.Header.IndexOf(detail) is var index && valueColumns.Contains(index) ? -1 : index;

    private static bool Is(ReadOnlySpan<char> cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>What the file's results say besides; a measurement is any number but 0 and 1.</summary>
    private readonly record struct Vocabulary(bool HasPass, bool HasPassed, string? Measurement);
}
