using System.CommandLine.Parsing;

namespace Ikg.CommandLine.Hosting;

/// <summary>Words the first thing wrong with a command line, in place of the parser's list and full help.</summary>
internal static class UsageErrors
{
    public static string Describe(ParseResult arguments)
    {
        Command command = arguments.CommandResult.Command;
        string help = $"See 'ikg {(command is IkgCommand ? command.Name + " " : "")}--help'.";
        return $"{Cause(arguments, command)} {help}";
    }

    private static string Cause(ParseResult arguments, Command command)
    {
        if (command is not IkgCommand)
        {
            return arguments.UnmatchedTokens is [string typed, ..]
                ? NameSuggestion.Unknown("command", typed, command.Subcommands.Select(known => known.Name)).Message
                : "A command is required.";
        }

        // A misspelt option is taken for an argument, and then everything after it is wrong too.
        Token? stray = arguments.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Value is ['-', '-' or (>= 'a' and <= 'z'), ..] && token.Type != TokenType.Option);
        if (stray?.Value.Split('=')[0] is { } option)
        {
            return NameSuggestion.Unknown("option", option, command.Options.Select(known => known.Name)).Message;
        }

        if (CommandArgument.Misplaced(arguments) is { } word)
        {
            return $"Unexpected argument '{word}'. A simulator's command goes last, after --.";
        }

        return arguments.Errors switch
        {
            [{ SymbolResult: ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing }, ..] =>
                $"{missing.Argument.Name} is required.",
            [var first, ..] => first.Message,
            _ => "The command line is incomplete.",
        };
    }
}
