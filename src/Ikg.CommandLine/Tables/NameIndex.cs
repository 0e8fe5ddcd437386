using System.Globalization;
using System.Text;

namespace Ikg.CommandLine.Tables;

/// <summary>Finds a name as it may come back from a spreadsheet: in other letter case, spacing or number format.</summary>
internal sealed class NameIndex
{
    private const int Several = -2;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _anyCase;
    private readonly Dictionary<string, int> _folded = [];
    private ILookup<double?, int>? _meanings;

    public NameIndex(IReadOnlyList<string> names)
    {
        Names = names;
        _anyCase = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        foreach ((int index, string name) in names.Index())
        {
            _anyCase.TryAdd(name.Trim(), index);
            _folded[Fold(name)] = _folded.ContainsKey(Fold(name)) ? Several : index;
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Joins accents to their letters, and makes full-width characters and no-break spaces plain.</summary>
    public static string Normalize(string text)
    {
        try
        {
            return text.Normalize(NormalizationForm.FormKC);
        }
        catch (ArgumentException)
        {
            // It has a code point that is no character, so it is compared as it stands.
            return text;
        }
    }

    /// <summary>The name's index, or a negative number if it matches none or, loosely, several.</summary>
    public int Find(ReadOnlySpan<char> typed) =>
        _anyCase.TryGetValue(typed, out int index) || _folded.TryGetValue(Fold(typed.ToString()), out index) ? index : -1;

    /// <summary>
    /// Finds the one name that stands for the cell's number or truth value: a spreadsheet stores the level <c>10%</c> as 0.1.
    /// </summary>
    public int FindByMeaning(ReadOnlySpan<char> typed)
    {
        _meanings ??= Names.Index().ToLookup(name => Meaning(name.Item), name => name.Index);
        return Meaning(typed) is double meaning && _meanings[meaning].ToArray() is [int only] ? only : -1;

        static double? Meaning(ReadOnlySpan<char> text) => CellWords.Truth(text) ?? Quantity.Of(text).Readings.Either;
    }

    /// <summary>What is left of a name once its case, spacing and number format are taken away.</summary>
    public static string Fold(string name)
    {
        string text = string.Concat(Normalize(name).Where(IsVisible)).Trim();
        text = text is [CsvWriter.TextMark, .. var rest] && CsvWriter.LooksLikeFormula(rest) ? rest : text;
        return NumberReadings.Of(text).Either is double value
            ? value.ToString(CultureInfo.InvariantCulture)
            : string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c != '_')).ToUpperInvariant().Replace("ß", "SS");
    }

    /// <summary>A name pasted into a spec may bring a zero-width space, which nobody will type in a table.</summary>
    private static bool IsVisible(char c) =>
        char.GetUnicodeCategory(c) is not (UnicodeCategory.Control or UnicodeCategory.Format);
}
