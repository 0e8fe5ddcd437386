using static Ikg.Explanations.ResultWords;

namespace Ikg.Explanations;

/// <summary>What a tree's user must know beyond the full rule's warnings.</summary>
internal static class TreeWarnings
{
    public static IEnumerable<string> Of(RuleTree tree, bool casesAreKnown)
    {
        TreeScore score = tree.Score;
        string depth = FormattableString.Invariant($"At depth {tree.Depth}");
        if (!casesAreKnown)
        {
            yield return "The rule's file does not say which cases it is for, so the tree and its figures take all values in the "
                + "ranges as equally common. Explain the study itself, or give a table of cases.";
        }

        if (score.Undecided > 0)
        {
            yield return $"{depth} the tree has no choice for {Share(score.Undecided)} of cases in which something is allowed. "
                + "Use the full rule there, or a deeper tree. Its figures leave those cases out.";
        }

        if (score.Failing > 0)
        {
            yield return $"{depth} the tree picks an alternative that likely fails for {Share(score.Failing)} of cases, where "
                + "the full rule avoids that. Its figures leave those cases out.";
        }

        if (score.Doomed > 0)
        {
            yield return $"For {Share(score.Doomed)} of cases, whatever is chosen more likely fails than not.";
        }

        if (tree.Problem.Eligibility is { } plugin)
        {
            yield return $"The tree obeys the eligibility '{plugin.Describe().Name}' at the points that it was fitted to, but "
                + "cannot between them for certain"
                + (score.NotAllowed > 0 ? $": its choice is not allowed for {Share(score.NotAllowed)} of other cases" : "")
                + ". Ask the plugin before acting on a choice.";
        }
    }
}
