using System.Globalization;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Decisions;

/// <summary>
/// Streams a table of points through a rule. This thread reads and writes, while others decide batches of rows.
/// </summary>
internal sealed class DecisionTable(DecisionRule rule, TableReader table, TableLayout layout)
{
    private readonly CovariateColumns _covariates = new(table, rule.Covariates, layout.Columns);

    /// <summary>Reads every row once, so that a bad one is refused before anything is printed. Returns their number.</summary>
    public int Check(Action<string> warn, CancellationToken cancellation)
    {
        (int rows, var doubts) = (0, new RowDoubts(rule));
        double[] x = new double[rule.Covariates.Count];
        Func<int?, string> placeOf = covariate => covariate is int j ? table.Place(_covariates.Indexes[j]) : table.Place();
        for (; table.MoveNext(); rows++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_covariates.ReadPresent(x) is int gap)
            {
                doubts.AddIncomplete(() => placeOf(gap));
            }
            else
            {
                doubts.Add(x, placeOf);
            }
        }

        table.Rewind();
        foreach (string doubt in doubts.Warnings)
        {
            warn(doubt);
        }

        if (table.EncodingNotice is { } notice)
        {
            warn(notice);
        }

        return rows;
    }

    public void Write(TableWriter output, int threads, CancellationToken cancellation)
    {
        WriteHeader(output);
        var inFlight = new Queue<Task<DecisionBatch>>();
        int[] covariateUnder = [.. table.Header.Titles.Select((_, column) => Array.IndexOf(_covariates.Indexes, column))];
        for (bool more = true; more || inFlight.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            DecisionBatch? batch = inFlight.Count == threads || !more ? inFlight.Dequeue().GetAwaiter().GetResult() : null;
            batch?.Commit();
            if (more)
            {
                batch ??= new DecisionBatch(rule, output.CreateDraft());
                more = Fill(batch, covariateUnder);
                inFlight.Enqueue(Task.Run(batch.Decide, CancellationToken.None));
            }
        }
    }

    /// <summary>Renames an input column that is named as an added one is, so that no reader takes it for the decision.</summary>
    private void WriteHeader(TableWriter output)
    {
        string[] given = [.. table.Header.Titles.Select((title, column) => table.Header.Columns[column]?.Name ?? title)];
        string[] added =
        [
            "best", "probability",
            .. rule.Alternatives.Select(name => $"mean_{name}"), .. rule.Alternatives.Select(name => $"sd_{name}"),
        ];
        var taken = new HashSet<string>([.. given, .. added], StringComparer.OrdinalIgnoreCase);
        output.Texts(given.Select(name => added.Contains(name, StringComparer.OrdinalIgnoreCase) ? Unused(name) : name))
            .Texts(added)
            .EndRow();

        string Unused(string name) => taken.Add(name) ? name : Unused($"input.{name}");
    }

    /// <summary>Returns whether rows may remain.</summary>
    private bool Fill(DecisionBatch batch, int[] covariateUnder)
    {
        Span<double> x = stackalloc double[rule.Covariates.Count];
        while (!batch.IsFull)
        {
            if (!table.MoveNext())
            {
                return false;
            }

            bool isComplete = _covariates.ReadPresent(x) is null;
            for (int column = 0; column < covariateUnder.Length; column++)
            {
                int j = covariateUnder[column];
                if (j < 0 || double.IsNaN(x[j]))
                {
                    batch.Input.Add(table[column], table.KindOf(column));
                }
                else
                {
                    Repeat(batch.Input, table[column], rule.Form.Space[j], x[j]);
                }
            }

            batch.EndRow(x, isComplete);
        }

        return true;
    }

    /// <summary>Repeats a covariate as typed, unless it needs the output's decimal point or the level's name.</summary>
    private static void Repeat(CellList cells, ReadOnlySpan<char> cell, Covariate covariate, double value)
    {
        if (covariate.Kind == CovariateKind.Categorical)
        {
            cells.Add(covariate.Levels[(int)value], CellKind.Text);
            return;
        }

        bool isPlain =
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain) && plain == value;
        cells.Add(isPlain ? cell : value.ToString(CultureInfo.InvariantCulture), CellKind.Number);
    }
}
