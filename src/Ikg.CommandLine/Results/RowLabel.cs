using System.Security.Cryptography;
using System.Text;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>
/// The dates and ids by which a row differs from others with the same result. Titles and ids are kept only as digests, since
/// an id may be a patient's. Studies keep this text, so its form must never change.
/// </summary>
/// <param name="Text">Such as <c>TITLE=2024-03-04&amp;TITLE=xDIGEST</c>, in order of title; empty for a row with neither.</param>
internal readonly record struct RowLabel(string Text)
{
    public static RowLabel None => new("");

    /// <summary>The titles alone, joined as in the text.</summary>
    public string Titles => string.Join('&', Fields.Select(part => part[0]));

    /// <summary>How the dates are written. Labels of different styles can be compared only <see cref="Loosely"/>.</summary>
    public string Style => string.Concat(Fields.Select(part => IsId(part[1]) ? "" : DateText.Style(part[1])));

    /// <summary>The label without what a spreadsheet may change when it saves a date.</summary>
    public string Loosely => string.Join('&', Fields.Select(part => IsId(part[1]) ? part[1] : DateText.Loosely(part[1])));

    public bool HasId => Text.Contains("=x", StringComparison.Ordinal);

    private IEnumerable<string[]> Fields =>
        Text.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(part => part.Split('=')).Where(part => part.Length == 2);

    public static string Title(string title) => Digest(NameIndex.Fold(title), 3);

    /// <summary>A spreadsheet drops the zeros of <c>007</c>, and a double has too few digits for a long id.</summary>
    public static string Id(string id) => $"x{Digest(id.All(char.IsAsciiDigit) ? id.TrimStart('0') : NameIndex.Fold(id), 8)}";

    /// <summary>The part of the label under some titles.</summary>
    public RowLabel Within(string titles) => Text.Length == 0 || titles.Length == 0
        ? None
        : new(string.Join('&', Fields.Where(part => titles.Contains(part[0], StringComparison.Ordinal)).Select(Join)));

    private static string Join(string[] part) => $"{part[0]}={part[1]}";

    private static bool IsId(string value) => value.StartsWith('x');

    private static string Digest(string text, int bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
