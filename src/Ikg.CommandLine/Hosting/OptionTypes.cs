using System.CommandLine.Parsing;
using System.Globalization;

namespace Ikg.CommandLine.Hosting;

/// <summary>Options whose refusals say what was expected.</summary>
internal static class OptionTypes
{
    public static Option<int?> Whole(string name, string helpName, string description, int min, int max = int.MaxValue) =>
        Create<int?>(name, helpName, description, $"a whole number from {min} to {max}", text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
                ? value
                : null);

    public static Option<double?> Positive(string name, string helpName, string description) =>
        Create<double?>(name, helpName, description, "a positive number such as 2.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is > 0 and <= double.MaxValue
                ? value
                : null);

    public static Option<string?> Choice(string name, string description, params string[] choices) =>
        Create(name, string.Join('|', choices), description, string.Join(" or ", choices), text =>
            choices.FirstOrDefault(choice => NameSuggestion.Same(choice, text)));

    public static Option<string?> Text(string name, string helpName, string description) =>
        Create(
            name,
            helpName,
            description,
            helpName,
            text => string.IsNullOrWhiteSpace(text) || text.StartsWith("--", StringComparison.Ordinal) ? null : text);

    /// <summary>Not an array, which the parser would make empty rather than null when the option is left out.</summary>
    public static Option<NameList?> List(string name, string helpName, string description) =>
        Create(name, helpName, description, $"a list such as {helpName}", text =>
            text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] items
                ? new NameList(items)
                : null);

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON" };

    public static Option<int?> Seed() => Whole("--seed", "S", "Fixes every random choice [default: 1]", 0);

    public static Option<int?> Threads() => Whole("--threads", "N", "The most threads to compute on [default: every core]", 1);

    public static Option<int?> Replications() =>
        Whole("--replications", "L", "How many times each policy runs [default: 30]", 1, ComparisonOptions.MostReplications);

    public static Option<string?> Policy() => Text("--policy", "P", "How samples are chosen [default: ikg]");

    public static Option<T> Required<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    private static Option<T?> Create<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
    {
        return new(name)
        {
            HelpName = helpName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
        };

        T? Parse(ArgumentResult result)
        {
            T? value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
            }

            return value;
        }
    }
}
