namespace Ikg;

/// <summary>Matches names as people type them, and says what was probably meant when none matches.</summary>
internal static class NameSuggestion
{
    private const int MostNamesListed = 20;

    public static bool Same(string left, string right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase);

    /// <summary>The valid name that <paramref name="name"/> stands for, whatever its letter case.</summary>
    /// <param name="what">The sort of name, such as <c>policy</c>.</param>
    /// <param name="name">The name as typed.</param>
    /// <param name="valid">The names to choose from.</param>
    /// <param name="place">Where the name stood, such as <c>in the prior</c>.</param>
    /// <exception cref="IkgInputException">There is none.</exception>
    public static string Resolve(string what, string name, IEnumerable<string> valid, string? place = null) =>
        valid.FirstOrDefault(candidate => Same(candidate, name)) ?? throw Unknown(what, name, valid, place);

    /// <summary>The error for a name that is not valid, with the nearest one that is.</summary>
    public static IkgInputException Unknown(string what, string name, IEnumerable<string> valid, string? place = null)
    {
        string[] names = [.. valid.Distinct()];
        string advice = names.Length switch
        {
            0 => "There is none to choose from.",
            <= MostNamesListed when !Resembles(name, Nearest(name, names)!) => $"The choices are {string.Join(", ", names)}.",
            1 or > MostNamesListed => $"Did you mean '{Nearest(name, names)}'?",
            _ => $"Did you mean '{Nearest(name, names)}'? The choices are {string.Join(", ", names)}.",
        };
        return new IkgInputException($"Unknown {what} '{name}'{(place is null ? "" : " " + place)}. {advice}");
    }

    /// <summary>
    /// The valid name that is fewest edits away, preferring one that contains the name; null if there are none.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> valid) => valid.MinBy(candidate => (
        name.Length < 3 || !candidate.Contains(name, StringComparison.OrdinalIgnoreCase),
        Edits(name.ToUpperInvariant(), candidate.ToUpperInvariant())));

    /// <summary>Whether something of one name is left in the other.</summary>
    private static bool Resembles(string name, string other) =>
        Edits(name.ToUpperInvariant(), other.ToUpperInvariant()) < Math.Max(name.Length, other.Length);

    /// <summary>Counts insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Edits(string from, string to)
    {
        int[] older = new int[to.Length + 1], previous = new int[to.Length + 1], row = [.. Enumerable.Range(0, to.Length + 1)];
        for (int i = 1; i <= from.Length; i++)
        {
            (older, previous, row) = (previous, row, older);
            row[0] = i;
            for (int j = 1; j <= to.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return row[^1];
    }
}
