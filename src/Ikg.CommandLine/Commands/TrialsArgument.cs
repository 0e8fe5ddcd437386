using System.Globalization;

namespace Ikg.CommandLine.Commands;

/// <summary>Trial numbers, each alone or in a range such as <c>5-8</c>, with spaces or commas between.</summary>
internal sealed class TrialsArgument : Argument<string[]>
{
    public TrialsArgument(ArgumentArity arity)
        : base("TRIAL") => (Description, Arity) = ("Trial numbers, or ranges such as 5-8", arity);

    /// <exception cref="IkgInputException">A word is no trial of the study.</exception>
    public int[] Read(ParseResult arguments, Study study)
    {
        string[] words = string.Join(',', arguments.GetValue(this) ?? [])
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. words.SelectMany(word => word.Split('-').Select(Number).ToArray() switch
        {
            [int only] => Range(only, only),
            [int first, int last] when first <= last => Range(first, last),
            _ => throw new IkgInputException($"'{word}' is neither a trial's number nor a range such as 5-8."),
        }).Distinct()];

        static int? Number(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

        IEnumerable<int> Range(int first, int last) =>
            study.Read(history => Enumerable.Range(history.Find(first).Number, history.Find(last).Number - first + 1));
    }
}
