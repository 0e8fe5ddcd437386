using static Ikg.Explanations.ResultWords;

namespace Ikg.Explanations;

/// <summary>A tree as indented lines.</summary>
internal static class TreeText
{
    public static string Write(RuleTree tree)
    {
        IEnumerable<string> lines = tree.Root is Leaf leaf ? [$"always: {Choice(tree, leaf)}"] : Lines(tree, (Fork)tree.Root, []);
        return string.Join('\n', [.. lines, "", .. Findings(tree)]);
    }

    /// <summary>A sentence each for the tree's gain, its loss and any limits.</summary>
    public static IEnumerable<string> Findings(RuleTree tree)
    {
        var words = new ResultWords(tree.Rule);
        return new[] { words.GainOf(tree), words.LossOf(tree), Answers.OfLimits(tree) }.OfType<string>().Select(OneLine);
    }

    private static IEnumerable<string> Lines(RuleTree tree, Fork fork, (Split, bool)[] path)
    {
        foreach ((Node next, bool answer) in new[] { (fork.Yes, true), (fork.No, false) })
        {
            (Split, bool)[] longer = [.. path, (fork.Split, answer)];
            string line = $"{new string(' ', 4 * path.Length)}if {Answers.Last(tree.Problem, longer)}:";
            yield return next is Leaf leaf ? $"{line} {Choice(tree, leaf)}  ({Share(leaf.Share)} of cases)" : line;
            foreach (string deeper in next is Fork inner ? Lines(tree, inner, longer) : [])
            {
                yield return deeper;
            }
        }
    }

    private static string Choice(RuleTree tree, Leaf leaf) =>
        leaf.Alternative < 0 ? Answers.NoChoice(tree) : $"choose {OneLine(tree.Rule.Alternatives[leaf.Alternative])}";
}
