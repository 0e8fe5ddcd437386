namespace Ikg.CommandLine.Tables;

/// <summary>A table's rows that are not empty, one at a time, as trimmed text.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The line of the file, or the row of the sheet, on which the current row starts, from 1.</summary>
    int Line { get; }

    /// <summary>The number of cells, up to the last that is not empty.</summary>
    int Count { get; }

    /// <summary>A cell of the current row; empty past the row's end, or for a negative index.</summary>
    ReadOnlySpan<char> this[int column] { get; }

    CellKind KindOf(int column);

    bool MoveNext();
}
