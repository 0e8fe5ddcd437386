using System.Globalization;
using ExcelDataReader;
using SpreadCheetah;

namespace Ikg.CommandLine.Tables;

/// <summary>A table on one sheet of an .xlsx workbook.</summary>
internal sealed class WorkbookSource : ITableSource
{
    private readonly Stream _stream;
    private readonly string _file;
    private readonly int _sheet;

    /// <exception cref="IkgInputException">The workbook is unfit, or has no header with the required columns.</exception>
    public WorkbookSource(Stream stream, string file, TableLayout layout, TableSettings settings)
    {
        (_stream, _file) = (stream, file);
        WorkbookArchive.Check(stream, file, settings.Warn);
        List<Sheet> sheets = WorkbookArchive.Guard(file, () => Survey(layout));
        Sheet sheet = settings.Sheet is { } name ? Named(sheets, name) : Likeliest(sheets, layout, settings.Warn);
        (_sheet, Name) = (sheets.IndexOf(sheet), $"{file}, sheet '{sheet.Name}'");
        Header = sheet.Header ?? throw HeaderSearch.NoTable(Name, layout, sheet.IsLong);
        Header.Check(this, sheet.IsLong);
    }

    public string Name { get; }

    public TableHeader Header { get; }

    public string? EncodingNotice => null;

    public IRows OpenRows() => WorkbookArchive.Guard(_file, () =>
    {
        IExcelDataReader reader = Open();
        for (int sheet = 0; sheet < _sheet; sheet++)
        {
            reader.NextResult();
        }

        var rows = new SheetRows(reader, _file);
        while (rows.Line <= Header.Row.LinesBefore && rows.MoveNext())
        {
            // The title, and then the header.
        }

        return rows;
    });

    public string Place(int line) => $"{Name}, row {line}";

    public string Place(int line, int column) =>
        $"{Name}, cell {SpreadsheetUtility.GetColumnName(Math.Clamp(column + 1, 1, TableLimits.SheetColumns))}{line}";

    private IExcelDataReader Open()
    {
        // The reader's settings look this code page up, so it has to be registered first.
        System.Text.Encoding western = CodePages.Western;
        _stream.Position = 0;
        return ExcelReaderFactory.CreateOpenXmlReader(
            _stream, new ExcelReaderConfiguration { FallbackEncoding = western, LeaveOpen = true, SinglePassMode = true });
    }

    private List<Sheet> Survey(TableLayout layout)
    {
        IExcelDataReader reader = Open();
        using var rows = new SheetRows(reader, _file);
        List<Sheet> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = rows.NextSheet())
        {
            List<HeaderRow[]> lines = [];
            while (rows.MoveNext() && rows.Line <= TableLimits.LinesAboveHeader + 1)
            {
                lines.Add([new HeaderRow(HeaderRow.TitlesOf(rows), rows.Line - 1)]);
            }

            bool isVisible = reader.VisibleState is null or "visible";
            sheets.Add(new Sheet(reader.Name, isVisible, HeaderSearch.Find(lines, layout), rows.Count > 0));
        }

        return sheets;
    }

    private Sheet Named(List<Sheet> sheets, string name)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        return new NameIndex(names).Find(name.Trim()) is >= 0 and int index ? sheets[index]
            : int.TryParse(name, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count
                ? sheets[number - 1]
                : throw new IkgInputException($"{_file} has no sheet '{name}'. Its sheets are {Listing(sheets)}.");
    }

    private Sheet Likeliest(List<Sheet> sheets, TableLayout layout, Action<string> warn)
    {
        Sheet[] visible = [.. sheets.Where(sheet => sheet.IsVisible)];
        Sheet[] fit = [.. visible.Where(sheet => sheet.Header is { Missing: null })];
        if (fit.Length > 1)
        {
            warn($"{_file}: Only sheet '{fit[0].Name}' is read. For {Listing(fit[1..])}, give --sheet NAME.");
        }

        return fit.FirstOrDefault()
            ?? visible.MaxBy(sheet => sheet.Header?.Matches ?? -1)
            ?? throw HeaderSearch.NoTable(_file, layout, isLong: false);
    }

    private static string Listing(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"));

    private sealed record Sheet(string Name, bool IsVisible, TableHeader? Header, bool IsLong);
}
