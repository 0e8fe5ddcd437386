using Spectre.Console;

namespace Ikg.CommandLine.Summaries;

/// <summary>Aligned columns of plain text, which never wrap and so read the same in a terminal and in a file.</summary>
internal sealed class TextTable<T>(IReadOnlyList<T> rows)
{
    private readonly List<string[]> _columns = [];

    /// <summary>Adds a column, unless all of its cells are null.</summary>
    public void Add(string title, Func<T, string?> cell, bool alignRight = true)
    {
        if (rows.All(row => cell(row) is null))
        {
            return;
        }

        string[] cells = [.. rows.Select(row => cell(row) ?? "").Prepend(title).Select(text => text.ReplaceLineEndings(" "))];
        int width = cells.Max(text => text.GetCellWidth());
        _columns.Add(
            [.. cells.Select(text => text.Insert(alignRight ? 0 : text.Length, new string(' ', width - text.GetCellWidth())))]);
    }

    public void Write(TextWriter writer)
    {
        for (int line = 0; line <= rows.Count; line++)
        {
            writer.WriteLine($"  {string.Join("  ", _columns.Select(column => column[line]))}".TrimEnd());
        }
    }
}
