using System.Globalization;
using static Ikg.Explanations.ResultWords;

namespace Ikg.Explanations;

/// <summary>A tree's questions and answers, as people read them.</summary>
internal static class Answers
{
    /// <summary>It reads back as the same double.</summary>
    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Operator(Threshold threshold, bool answer) =>
        (answer ? "<" : ">") + (threshold.Inclusive == answer ? "=" : "");

    /// <summary>The levels that give every answer of a path. Retired ones are named only if there is no other.</summary>
    public static string[] Levels(Covariate covariate, int j, IEnumerable<(Split Split, bool Answer)> path)
    {
        IEnumerable<string> levels = covariate.Levels
            .Where((_, level) => path.All(step => step.Split.Covariate != j || step.Split.Yes[level] == step.Answer));
        return levels.Except(covariate.RetiredLevels).ToArray() is [_, ..] current ? current : [.. levels];
    }

    /// <summary>The last answer of a path, such as <c>age >= 18</c>.</summary>
    public static string Last(Problem problem, params (Split Split, bool Answer)[] path)
    {
        (Split split, bool answer) = path[^1];
        Covariate covariate = problem.Covariates[split.Covariate];
        return OneLine(split.Threshold is { } threshold
            ? $"{covariate.Name} {Operator(threshold, answer)} {Number(threshold.Value)}"
            : $"{covariate.Name} is {Either(Levels(covariate, split.Covariate, path))}");
    }

    /// <summary>All of a path, once for each covariate: <c>age is at least 18 and under 60, and site is north</c>.</summary>
    public static string InWords(Problem problem, params (Split Split, bool Answer)[] path)
    {
        // A later question on the same side always narrows an earlier one.
        string Values(IGrouping<int, (Split Split, bool Answer)> steps) => steps.First().Split.Threshold is null
            ? Either(Levels(problem.Covariates[steps.Key], steps.Key, steps))
            : string.Join(" and ", steps.Reverse().DistinctBy(step => step.Answer).OrderBy(step => step.Answer).Select(Bound));

        return path is [] ? "always" : string.Join(", and ", path.GroupBy(step => step.Split.Covariate)
            .Select(steps => $"{problem.Covariates[steps.Key].Name} is {Values(steps)}"));
    }

    /// <summary>A sentence on the tree's limits, or null if it has none.</summary>
    public static string? OfLimits(RuleTree tree) => tree.Limits is [] ? null
        : $"It makes no choice if {Either([.. tree.Limits.Select(step => InWords(tree.Problem, (step.Split, !step.Answer)))])}.";

    /// <summary>What a leaf without a choice says.</summary>
    public static string NoChoice(RuleTree tree) => tree.Score.Undecided > 0 ? "no choice" : "nothing is allowed";

    private static string Bound((Split Split, bool Answer) step) => (step.Answer, step.Split.Threshold!.Inclusive) switch
    {
        (true, true) => "at most ",
        (true, false) => "under ",
        (false, true) => "over ",
        _ => "at least ",
    } + Number(step.Split.Threshold.Value);

    private static string Either(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} or {items[^1]}";
}
