namespace Ikg.CommandLine.Tables;

/// <summary>A line that may be a table's header, split in one way.</summary>
/// <param name="Titles">Its cells.</param>
/// <param name="LinesBefore">The number of lines above it.</param>
internal sealed record HeaderRow(string[] Titles, int LinesBefore)
{
    /// <summary>What stands between the cells of text; none in a workbook.</summary>
    public char Separator { get; init; }

    /// <summary>The number of characters before the line.</summary>
    public int Offset { get; init; }

    /// <summary>The most cells that a row below it may have.</summary>
    public int Width { get; init; } = int.MaxValue;

    public static string[] TitlesOf(IRows row) => [.. Enumerable.Range(0, row.Count).Select(column => row[column].ToString())];
}
