using System.Buffers;
using System.Globalization;
using System.Text;

namespace Ikg.CommandLine.Tables;

/// <summary>Writes comma-separated rows.</summary>
internal sealed class CsvWriter(TextWriter writer) : TableWriter
{
    /// <summary>Put before a text, it makes a spreadsheet keep it as text.</summary>
    public const char TextMark = '\'';

    // Semicolons and tabs are quoted too, for spreadsheets that split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private bool _inRow;

    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() switch
    {
        ['=' or '@', ..] => true,
        ['+' or '-', ..] => NumberReadings.Of(text) is { WithPoint: null, WithComma: null },
        _ => false,
    };

    public override TableWriter Cell(ReadOnlySpan<char> text, CellKind kind)
    {
        StartCell();
        ReadOnlySpan<char> safe = LooksLikeFormula(text) ? $"{TextMark}{text}" : text;
        writer.Write(safe.ContainsAny(NeedQuotes) ? $"\"{safe.ToString().Replace("\"", "\"\"")}\"" : safe);
        return this;
    }

    public override TableWriter Number(double? number)
    {
        StartCell();
        Span<char> digits = stackalloc char[32];
        if (number is double value && value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture))
        {
            writer.Write(digits[..length]);
        }

        return this;
    }

    public override TableDraft CreateDraft()
    {
        var text = new StringBuilder();
        return new TableDraft(new CsvWriter(new StringWriter(text, CultureInfo.InvariantCulture)), () =>
        {
            writer.Write(text);
            text.Clear();
        });
    }

    public override void EndRow()
    {
        writer.Write('\n');
        _inRow = false;
    }

    private void StartCell()
    {
        if (_inRow)
        {
            writer.Write(',');
        }

        _inRow = true;
    }
}
