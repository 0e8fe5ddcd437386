using System.Text.RegularExpressions;

namespace Ikg.Docs.Tests;

/// <summary>C# on a page. docs/development.md describes the markers.</summary>
/// <param name="Code">The code.</param>
/// <param name="Line">The page's line on which it starts.</param>
/// <param name="Program">Blocks with the same number are compiled together.</param>
/// <param name="Diagnostic">The id that the block must give, or nothing.</param>
/// <param name="QuotedFrom">The file that the block must occur in, or nothing.</param>
internal sealed partial record CodeBlock(string Code, int Line, int Program, string Diagnostic, string QuotedFrom)
{
    public static IEnumerable<CodeBlock> In(string page) =>
        from match in Pattern().Matches(page)
        let code = match.Groups["code"]
        select new CodeBlock(
            code.Value,
            page.AsSpan(0, code.Index).Count('\n') + 1,
            page.AsSpan(0, code.Index).Count("<!-- csharp: new program -->"),
            match.Groups["id"].Value,
            match.Groups["file"].Value);

    [GeneratedRegex(
        """
        (<!--\ from\ (?<file>\S+)\ -->\s*)? ```(csharp|cs|c\#)\ *(?<id>IKG\d+)?\n (?<code>.*?) ```
        | <!--\ csharp\n (?<code>.*?) -->
        """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
