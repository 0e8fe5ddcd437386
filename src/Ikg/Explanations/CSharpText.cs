using System.Security;
using System.Text;

namespace Ikg.Explanations;

/// <summary>Makes any text safe in each place where C# source can hold it.</summary>
internal static class CSharpText
{
    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double "
            + "else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal "
            + "is lock long namespace new null object operator out override params private protected public readonly ref return "
            + "sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked "
            + "unsafe ushort using virtual void volatile while").Split(' '),
    ];

    public static string Literal(string text) =>
        $"\"{Visible(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal))}\"";

    /// <summary>For one line of a documentation comment.</summary>
    public static string Documentation(string text) => SecurityElement.Escape(Visible(text));

    /// <summary>Escapes all that could end a line, hide text or turn its direction.</summary>
    public static string Visible(string text) =>
        string.Concat(text.Select(c => c is >= ' ' and <= '~' || char.IsLetterOrDigit(c) ? $"{c}" : $"\\u{(int)c:X4}"));

    /// <summary>Distinct identifiers in camel case, one for each name. Each may still need <see cref="Escape"/>.</summary>
    public static string[] Identifiers(IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        string Unique(string stem) =>
            Enumerable.Range(1, int.MaxValue).Select(k => k == 1 ? stem : $"{stem}_{k}").First(taken.Add);
        return [.. names.Select(Stem).Select(Unique)];
    }

    public static string Escape(string identifier) => Keywords.Contains(identifier) ? $"@{identifier}" : identifier;

    private static string Stem(string name)
    {
        const int Longest = 100;
        var stem = new StringBuilder();
        for (int i = 0; i < name.Length && stem.Length < Longest; i++)
        {
            if (char.IsLetterOrDigit(name[i]))
            {
                stem.Append(stem.Length > 0 && !char.IsLetterOrDigit(name[i - 1]) ? char.ToUpperInvariant(name[i]) : name[i]);
            }
        }

        return stem.Length > 0 && char.IsLetter(stem[0]) ? stem.ToString() : $"x{stem}";
    }
}
