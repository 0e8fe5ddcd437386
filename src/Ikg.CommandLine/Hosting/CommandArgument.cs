using System.CommandLine.Parsing;

namespace Ikg.CommandLine.Hosting;

/// <summary>The words after <c>--</c>, which start a simulator.</summary>
internal sealed class CommandArgument : Argument<string[]>
{
    public CommandArgument()
        : base("COMMAND")
    {
        Description = "After --, a simulator in any language that answers each JSON line with one";
        Arity = ArgumentArity.ZeroOrMore;
    }

    /// <summary>
    /// A word that the parser took for the command though it precedes <c>--</c>. A slip must never start a program.
    /// </summary>
    public static string? Misplaced(ParseResult arguments)
    {
        IEnumerable<Token> afterDashes = arguments.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1);
        IEnumerable<ArgumentResult> results = arguments.CommandResult.Children.OfType<ArgumentResult>();
        return results.FirstOrDefault(result => result.Argument is CommandArgument)
            is { Tokens: var words } && words.Count > afterDashes.Count()
            ? words[0].Value
            : null;
    }
}
