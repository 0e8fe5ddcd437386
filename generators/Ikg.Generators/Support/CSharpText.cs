using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Ikg.Generators;

/// <summary>Spells names and values as C#, the same under every locale.</summary>
internal static class CSharpText
{
    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None
            ? name
            : "@" + name;

    public static string Literal(object? value) => value switch
    {
        null => "null",
        string text => SymbolDisplay.FormatLiteral(text, quote: true),
        char letter => SymbolDisplay.FormatLiteral(letter, quote: true),
        bool flag => flag ? "true" : "false",
        double.NaN or float.NaN => "double.NaN",
        double.PositiveInfinity or float.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity or float.NegativeInfinity => "double.NegativeInfinity",
        double => Plain(value) + "d",
        float => Plain(value) + "f",
        decimal => Plain(value) + "m",
        _ => Plain(value),
    };

    /// <summary>A constant as a spec or a message would show it.</summary>
    public static string Plain(object? value) => value switch
    {
        double or float => ((IFormattable)value).ToString("R", CultureInfo.InvariantCulture),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => Literal(value),
    };

    /// <summary><c>Shape</c> becomes <c>shape</c>, and <c>URLPath</c> becomes <c>urlPath</c>.</summary>
    public static string CamelCase(string name)
    {
        int capitals = name.TakeWhile(char.IsUpper).Count();
        int lowered = capitals > 1 && capitals < name.Length && char.IsLower(name[capitals]) ? capitals - 1 : capitals;
        return name.Substring(0, lowered).ToLowerInvariant() + name.Substring(lowered);
    }
}
