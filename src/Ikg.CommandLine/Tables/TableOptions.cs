using System.Text;
using Ikg.CommandLine.Summaries;
using Ikg.Specs;

namespace Ikg.CommandLine.Tables;

/// <summary>The options that say how to read a table, and the opening of the tables that they apply to.</summary>
internal sealed class TableOptions
{
    private readonly Option<string?> _decimal =
        OptionTypes.Choice("--decimal", "The decimal mark in CSV input, if its numbers leave that open", "point", "comma");

    private readonly Option<string?> _sheet =
        OptionTypes.Text("--sheet", "NAME", "A workbook's sheet, by name or number [default: the first with the columns]");

    private readonly Option<string?> _encoding =
        OptionTypes.Text("--encoding", "NAME", "The code page of text that is not Unicode, such as windows-1251 or shift_jis");

    public Option[] All => [_sheet, _encoding, _decimal];

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    public TableReader Open(string path, TableLayout layout, long maxBytes, ParseResult arguments, CommandContext context)
    {
        var settings = new TableSettings(context.Warn)
        {
            Mark = arguments.GetValue(_decimal) switch
            {
                "point" => DecimalMarks.Point,
                "comma" => DecimalMarks.Comma,
                _ => DecimalMarks.None,
            },
            Sheet = arguments.GetValue(_sheet),
            Encoding = Encoding(arguments),
        };
        const string Piped = "standard input";
        return path == "-"
            ? new TableReader(TextFile.Spool(context.OpenInput(), Piped, maxBytes), Piped, layout, settings)
            : new TableReader(TextFile.Open(path, maxBytes), path, layout, settings);
    }

    /// <summary>Reads a spec, and the population file that it may name relative to its own folder.</summary>
    public ProblemSpec LoadSpec(string path, ParseResult arguments, CommandContext context)
    {
        var spec = ProblemSpec.Load(path, context.Catalog, Population, context.Warn, Encoding(arguments));
        foreach (string doubt in Doubts.OfLengthScales(spec.Problem))
        {
            context.Warn($"{path}: {doubt}");
        }

        return spec;

        PopulationTable Population(string file, IReadOnlyList<Covariate> covariates, bool withColumns)
        {
            TableLayout layout = CovariateColumns.Layout(covariates);
            string folder = Path.GetDirectoryName(path) is [_, ..] named ? named : ".";
            using TableReader table = Open(Path.Combine(folder, file), layout, TableLimits.FileBytes, arguments, context);
            return PopulationFile.Read(table, new CovariateColumns(table, covariates, layout.Columns), withColumns);
        }
    }

    private Encoding? Encoding(ParseResult arguments) => arguments.GetValue(_encoding) is { } name ? CodePages.Find(name) : null;
}
