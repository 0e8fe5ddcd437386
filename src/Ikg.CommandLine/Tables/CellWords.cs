namespace Ikg.CommandLine.Tables;

/// <summary>The words that people and programs write where a number could stand.</summary>
internal static class CellWords
{
    private static readonly NameIndex NoValue = new(["NA", "N/A", "#N/A"]);
    private static readonly NameIndex NotKnown = new(["NaN", "null", "None", "<NA>", "-", "–", "—", "?", "."]);

    // With Excel's TRUE and FALSE in the languages in which it is most used.
    private static readonly NameIndex Yes =
        new(["yes", "y", "true", "pass", "passed", "success", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "истина"]);

    private static readonly NameIndex No =
        new(["no", "n", "false", "fail", "failed", "failure", "falsch", "faux", "falso", "ложь"]);

    /// <summary>Whether a cell is empty, or says that there is no value.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) => cell.IsEmpty || IsAmong(cell, NoValue);

    /// <summary>Whether a covariate's cell is blank, or has what a program exports for a missing one.</summary>
    public static bool IsUnknown(ReadOnlySpan<char> cell) => IsBlank(cell) || IsAmong(cell, NotKnown);

    /// <summary>1 for a word such as yes, 0 for one such as no, and otherwise null.</summary>
    public static double? Truth(ReadOnlySpan<char> cell) => IsAmong(cell, Yes) ? 1 : IsAmong(cell, No) ? 0 : null;

    /// <summary>Looks a cell up, unless it is plainly a number, as most are.</summary>
    public static bool IsAmong(ReadOnlySpan<char> cell, NameIndex words) =>
        cell is [.., not (>= '0' and <= '9')] && words.Find(cell) >= 0;
}
