using Ikg.CommandLine.Summaries;
using Ikg.Specs;

namespace Ikg.CommandLine.Tables;

/// <summary>The <c>--decimal</c> option, and the opening of the tables that it applies to.</summary>
internal sealed class TableOptions
{
    public Option<string?> Decimal { get; } =
        OptionTypes.Choice("--decimal", "The decimal mark in CSV input, if its numbers leave that open", "point", "comma");

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    public TableReader Open(string path, TableLayout layout, long maxBytes, ParseResult arguments, CommandContext context)
    {
        DecimalMarks mark =
            arguments.GetValue(Decimal) switch { "point" => DecimalMarks.Point, "comma" => DecimalMarks.Comma, _ => default };
        const string Piped = "standard input";
        return path == "-"
            ? new TableReader(TextFile.Spool(context.OpenInput(), Piped, maxBytes), Piped, layout, mark)
            : new TableReader(TextFile.Open(path, maxBytes), path, layout, mark);
    }

    /// <summary>Reads a spec, and the population file that it may name relative to its own folder.</summary>
    public ProblemSpec LoadSpec(string path, ParseResult arguments, CommandContext context)
    {
        var spec = ProblemSpec.Load(path, context.Catalog, Population, context.Warn);
        foreach (string doubt in Doubts.OfLengthScales(spec.Problem))
        {
            context.Warn($"{path}: {doubt}");
        }

        return spec;

        List<double[]> Population(string file, IReadOnlyList<Covariate> covariates)
        {
            TableLayout layout = CovariateColumns.Layout(covariates);
            string folder = Path.GetDirectoryName(path) is [_, ..] named ? named : ".";
            using TableReader table = Open(Path.Combine(folder, file), layout, TableLimits.FileBytes, arguments, context);
            return ReadPopulation(table, new CovariateColumns(table, covariates, layout.Columns));
        }
    }

    private static List<double[]> ReadPopulation(TableReader table, CovariateColumns columns)
    {
        List<double[]> rows = [];
        while (table.MoveNext())
        {
            if (rows.Count == Problems.Limits.PopulationRows)
            {
                throw new IkgInputException(
                    $"{table.Name} has more than {rows.Count:N0} rows, which is the limit. Use a random sample of them.");
            }

            rows.Add(new double[columns.Indexes.Length]);
            columns.Read(rows[^1]);
        }

        return rows.Count > 0 ? rows : throw new IkgInputException($"{table.Name} has no rows below its header.");
    }
}
