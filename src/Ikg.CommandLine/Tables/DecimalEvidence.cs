namespace Ikg.CommandLine.Tables;

/// <summary>Settles what a number such as 1,234 means, from the file's numbers that can be read in only one way.</summary>
internal sealed class DecimalEvidence
{
    private readonly DecimalMarks[] _byColumn;
    private readonly DecimalMarks _anywhere;
    private readonly char _separator;

    public DecimalEvidence(IRows rows, TableHeader header)
    {
        (_byColumn, _separator) = (new DecimalMarks[header.Titles.Length], header.Row.Separator);
        while (rows.MoveNext())
        {
            foreach (int column in header.NumberColumns)
            {
                // A workbook's stored numbers say nothing of how its texts were typed.
                if (rows.KindOf(column) != CellKind.Number)
                {
                    _anywhere |= _byColumn[column] |= Quantity.Of(rows[column]).Readings.Evidence;
                }
            }
        }
    }

    /// <summary>The decimal mark of a cell that holds just one mark; neither or both if nothing settles it.</summary>
    public DecimalMarks Settle(int column, bool cellHasComma)
    {
        if (_byColumn[column] != DecimalMarks.None)
        {
            return _byColumn[column];
        }

        // Spreadsheets separate with semicolons where the comma is the decimal mark. They also leave the points in cells
        // that they took for text, so points in other columns do not outweigh that.
        return (_separator, cellHasComma, _anywhere) switch
        {
            (';', true, _) => _anywhere | DecimalMarks.Comma,
            (not ';', false, DecimalMarks.None) => DecimalMarks.Point,
            _ => _anywhere,
        };
    }
}
