using System.Net;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>Reads doc comments from the source text, since the compiler parses them only when it writes an XML file.</summary>
internal static class DocComment
{
    private static readonly Regex SummaryElement = new("<summary>(.*?)</summary>", RegexOptions.Singleline);
    private static readonly Regex Reference = new("""<\w+\s+\w+="([^"]*)"\s*/>""");
    private static readonly Regex Tag = new("</?\\w[^>]*>");
    private static readonly Regex Gap = new(@"(\s|///)+");

    /// <summary>The summary as one line of plain text, or nothing.</summary>
    public static string Summary(ISymbol symbol)
    {
        string summary = symbol.DeclaringSyntaxReferences
            .Select(reference => SummaryElement.Match(reference.GetSyntax().GetLeadingTrivia().ToFullString()))
            .FirstOrDefault(match => match.Success)?.Groups[1].Value ?? "";
        return WebUtility.HtmlDecode(Gap.Replace(Tag.Replace(Reference.Replace(summary, "$1"), ""), " ")).Trim();
    }
}
