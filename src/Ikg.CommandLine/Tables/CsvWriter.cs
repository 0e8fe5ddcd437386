using System.Buffers;
using System.Globalization;

namespace Ikg.CommandLine.Tables;

/// <summary>Writes comma-separated rows in which no text can become a spreadsheet's formula.</summary>
internal sealed class CsvWriter(TextWriter writer)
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

    public CsvWriter Text(ReadOnlySpan<char> text)
    {
        StartCell();
        ReadOnlySpan<char> safe = LooksLikeFormula(text) ? $"{TextMark}{text}" : text;
        writer.Write(safe.ContainsAny(NeedQuotes) ? $"\"{safe.ToString().Replace("\"", "\"\"")}\"" : safe);
        return this;
    }

    /// <summary>Writes the shortest text that reads back as the same number; nothing for null.</summary>
    public CsvWriter Number(double? number)
    {
        StartCell();
        Span<char> digits = stackalloc char[32];
        if (number is double value && value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture))
        {
            writer.Write(digits[..length]);
        }

        return this;
    }

    /// <summary>Writes a covariate's value: a level by its name.</summary>
    public CsvWriter Coordinate(Covariate covariate, double value) =>
        covariate.Kind == CovariateKind.Categorical ? Text(covariate.Levels[(int)value]) : Number(value);

    /// <summary>Writes cells that another <see cref="CsvWriter"/> has made.</summary>
    public CsvWriter Written(ReadOnlySpan<char> cells)
    {
        StartCell();
        writer.Write(cells);
        return this;
    }

    public CsvWriter Texts(params IEnumerable<string> texts) => texts.Aggregate(this, (csv, text) => csv.Text(text));

    public void EndRow()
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
