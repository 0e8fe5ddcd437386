using System.Globalization;
using ExcelDataReader;

namespace Ikg.CommandLine.Tables;

/// <summary>A sheet's rows, with each cell's stored value rather than the one that it shows.</summary>
/// <param name="reader">Stands before the sheet's first row, and is disposed with this.</param>
/// <param name="file">The file's name, for messages.</param>
internal sealed class SheetRows(IExcelDataReader reader, string file) : IRows
{
    private readonly List<(string Text, CellKind Kind)> _cells = [];

    public int Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int column] => (uint)column < Count ? _cells[column].Text : [];

    public CellKind KindOf(int column) => (uint)column < Count ? _cells[column].Kind : CellKind.Text;

    public bool MoveNext() => WorkbookArchive.Guard(file, Advance);

    public bool NextSheet()
    {
        Line = 0;
        return reader.NextResult();
    }

    public void Dispose() => reader.Dispose();

    private static string Date(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    private bool Advance()
    {
        for (Count = 0; Count == 0 && reader.Read();)
        {
            if (++Line > TableLimits.SheetRows || reader.FieldCount > TableLimits.SheetColumns)
            {
                throw new InvalidDataException("A cell lies outside the sheet.");
            }

            _cells.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                _cells.Add(Cell(column));
                Count = _cells[column].Text.Length > 0 ? column + 1 : Count;
            }
        }

        return Count > 0;
    }

    private (string, CellKind) Cell(int column) => reader.GetValue(column) switch
    {
        null => (Error(column), CellKind.Text),
        string text => (text.AsSpan().Trim(RowReader.Padding).ToString(), CellKind.Text),
        double number => (number.ToString(CultureInfo.InvariantCulture), CellKind.Number),
        bool truth => (truth ? "TRUE" : "FALSE", CellKind.Truth),

        // A time of day alone comes with the date on which Excel's calendar starts.
        DateTime { Year: < 1900 } time => (time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture), CellKind.Text),
        DateTime date => (Date(date), CellKind.Date),
        DateTimeOffset date => (Date(date.DateTime), CellKind.Date),
        var other => (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", CellKind.Text),
    };

    private string Error(int column) => reader.GetCellError(column) switch
    {
        null => "",
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        var error => $"#{error}!",
    };
}
