using System.Buffers;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Decisions;

/// <summary>Keeps the cells of many rows without an object for each.</summary>
internal sealed class CellList
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<(int End, CellKind Kind)> _cells = [];

    public int Count => _cells.Count;

    /// <summary>Roughly the memory in use, in characters.</summary>
    public int Size => _text.WrittenCount + (4 * Count);

    public void Add(ReadOnlySpan<char> text, CellKind kind)
    {
        _text.Write(text);
        _cells.Add((_text.WrittenCount, kind));
    }

    public void WriteTo(TableWriter table, int first, int count)
    {
        for (int i = first; i < first + count; i++)
        {
            table.Cell(_text.WrittenSpan[(i == 0 ? 0 : _cells[i - 1].End).._cells[i].End], _cells[i].Kind);
        }
    }

    public void Clear()
    {
        _text.ResetWrittenCount();
        _cells.Clear();
    }
}
