using System.Globalization;
using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;
using Ikg.Specs;

namespace Ikg.CommandLine.Decisions;

/// <summary>
/// Streams a table of points through a rule. This thread reads and writes, while others decide batches of rows.
/// </summary>
internal sealed class DecisionTable(DecisionRule rule, TableReader table, TableLayout layout)
{
    private readonly CovariateColumns _covariates = new(table, rule.Covariates, layout.Columns);

    /// <summary>Reads every row once, so that a bad one is refused before anything is printed.</summary>
    public void Check(Action<string> warn, CancellationToken cancellation)
    {
        (int outside, string? first) = (0, null);
        double[] x = new double[rule.Covariates.Count];
        while (table.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            _covariates.Read(x);
            if (FirstOutside(x) is int j)
            {
                outside++;
                first ??= table.Place(_covariates.Indexes[j]);
            }
        }

        table.Rewind();
        if (outside > 0)
        {
            warn(
                $"The rule extrapolates for {Wording.Count(outside, "row")} outside the covariates' ranges. The first: {first}.");
        }

        if (table.GuessedEncoding)
        {
            warn(WesternFallback.Notice(table.Name));
        }
    }

    public void Write(TextWriter output, int threads, CancellationToken cancellation)
    {
        WriteHeader(new CsvWriter(output));
        var inFlight = new Queue<Task<DecisionBatch>>();
        int[] covariateUnder = [.. table.Header.Titles.Select((_, column) => Array.IndexOf(_covariates.Indexes, column))];
        for (bool more = true; more || inFlight.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            DecisionBatch? batch = inFlight.Count == threads || !more ? inFlight.Dequeue().GetAwaiter().GetResult() : null;
            batch?.MoveTo(output);
            if (more)
            {
                batch ??= new DecisionBatch(rule);
                more = Fill(batch, covariateUnder);
                inFlight.Enqueue(Task.Run(batch.Decide, CancellationToken.None));
            }
        }
    }

    private int? FirstOutside(ReadOnlySpan<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            if (x[j] < rule.Form.Space[j].Min || x[j] > rule.Form.Space[j].Max)
            {
                return j;
            }
        }

        return null;
    }

    /// <summary>Renames an input column that is named as an added one is, so that no reader takes it for the decision.</summary>
    private void WriteHeader(CsvWriter csv)
    {
        string[] given = [.. table.Header.Titles.Select((title, column) => table.Header.Columns[column]?.Name ?? title)];
        string[] added =
        [
            "best", "probability",
            .. rule.Alternatives.Select(name => $"mean_{name}"), .. rule.Alternatives.Select(name => $"sd_{name}"),
        ];
        var taken = new HashSet<string>([.. given, .. added], StringComparer.OrdinalIgnoreCase);
        csv.Texts(given.Select(name => added.Contains(name, StringComparer.OrdinalIgnoreCase) ? Unused(name) : name))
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

            _covariates.Read(x);
            for (int column = 0; column < covariateUnder.Length; column++)
            {
                int j = covariateUnder[column];
                _ = j < 0 || IsPlain(table[column], rule.Form.Space[j], x[j])
                    ? batch.Input.Text(table[column])
                    : batch.Input.Coordinate(rule.Form.Space[j], x[j]);
            }

            batch.EndRow(x);
        }

        return true;
    }

    /// <summary>
    /// Whether a covariate's cell can be repeated as typed, or needs the output's decimal point or the level's name.
    /// </summary>
    private static bool IsPlain(ReadOnlySpan<char> cell, Covariate covariate, double value) =>
        covariate.Kind != CovariateKind.Categorical
        && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)
        && plain == value;
}
