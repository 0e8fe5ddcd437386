using Ikg.Storage;

namespace Ikg.CommandLine.Tables;

/// <summary>Where a command's table goes: to standard output, a CSV file or a workbook.</summary>
internal sealed class TableOutput
{
    private readonly CommandContext _context;
    private readonly string? _extension;

    /// <summary>Refuses, before any work is done, a file that cannot be written.</summary>
    /// <param name="path">The file; null or <c>-</c> for standard output.</param>
    /// <param name="context">The command's streams.</param>
    /// <param name="otherFiles">The files that the command uses for something else.</param>
    public TableOutput(string? path, CommandContext context, params ReadOnlySpan<string?> otherFiles)
    {
        (Path, _context) = (path == "-" ? null : path, context);
        _extension = System.IO.Path.GetExtension(Path)?.ToUpperInvariant();
        if (_extension is ".XLS" or ".XLSM" or ".XLSB" or ".ODS")
        {
            throw new IkgInputException($"Cannot write '{path}': a table is written as .xlsx or as .csv.");
        }

        if (Path is not null)
        {
            OutputFile.Check(Path, otherFiles);
        }
    }

    /// <summary>The file; null for standard output.</summary>
    public string? Path { get; }

    /// <summary>Whether a CSV file starts with a byte-order mark, without which Excel takes it for a legacy code page.</summary>
    public bool MarksText { get; init; } = true;

    public static Option<string?> Option() =>
        OptionTypes.Text("--out", "FILE.xlsx|.csv", "Write a file that Excel opens correctly, in place of standard output");

    /// <param name="sheet">The name of a workbook's sheet.</param>
    /// <param name="contents">What the file holds, such as <c>8 trials</c>.</param>
    /// <param name="write">Writes the header and the rows.</param>
    public void Write(string sheet, string contents, Action<TableWriter> write)
    {
        if (Path is null)
        {
            write(new CsvWriter(_context.Out));
            return;
        }

        if (_extension == ".XLSX")
        {
            AtomicFile.Write(Path, stream => WorkbookFile.Write(stream, sheet, write));
        }
        else
        {
            OutputFile.Write(Path, text =>
            {
                text.Write(MarksText ? "\uFEFF" : "");
                write(new CsvWriter(text));
            });
        }

        _context.Note($"Wrote {contents} to {Path}.");
    }
}
