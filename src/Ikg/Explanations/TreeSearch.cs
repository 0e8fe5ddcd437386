namespace Ikg.Explanations;

/// <summary>
/// Looks for the tree of least cost. Each question is chosen by the greedy tree that would follow it, and then shifted while
/// that helps. Every step keeps what it has unless it finds better, so the result is never worse than one greedy pass.
/// </summary>
internal sealed class TreeSearch(CostTable table, long price, CancellationToken cancellation)
{
    /// <summary>About how many costs are added up to choose the questions of one level.</summary>
    private const double Effort = 3e7;

    private const int FewestTried = 3, MostTried = 256;

    private readonly SplitFinder _finder = new(table, price);

    /// <summary>The best tree of each depth is where the search for the next starts.</summary>
    public Node Run(int depth) =>
        Enumerable.Range(1, depth).Aggregate((Node)table.Leaf(table.Whole), (tree, step) => Improve(tree, table.Whole, step));

    private static Node Cheaper(Node held, Node other) => other.Cost < held.Cost ? other : held;

    private Fork Ask(Region region, Split split, Func<Region, bool, Node> next)
    {
        (Region left, Region right) = table.Divide(region, split);
        (Node yes, Node no) = (next(left, true), next(right, false));
        return new Fork(split, yes, no, yes.Cost + no.Cost + _finder.PriceOf(split.Covariate, split.Threshold));
    }

    /// <summary>Takes the best question at each step, and prunes afterwards.</summary>
    private Node Greedy(Region region, int depth)
    {
        Leaf leaf = table.Leaf(region);
        return depth > 0 && leaf.Cost > price && _finder.BestOfEach(region) is [var split, ..]
            ? Cheaper(leaf, Ask(region, split, (side, _) => Greedy(side, depth - 1)))
            : leaf;
    }

    private Node Improve(Node tree, Region region, int depth)
    {
        tree = Cheaper(tree, Greedy(region, depth));
        if (depth < 2 || tree.Cost <= price)
        {
            return tree;
        }

        foreach ((Split, bool)[] opening in Openings(region, depth))
        {
            cancellation.ThrowIfCancellationRequested();
            tree = Cheaper(tree, Follow(region, opening, depth));
        }

        return Shift(tree, region) is Fork fork
            ? Shift(Ask(region, fork.Split, (side, answer) => Improve(answer ? fork.Yes : fork.No, side, depth - 1)), region)
            : table.Leaf(region);
    }

    /// <summary>An alternative pays only once all of its bounds are asked, so those are tried together.</summary>
    private IEnumerable<(Split, bool)[]> Openings(Region region, int depth)
    {
        int dimension = table.Bins.Length;
        double each = (double)table.Whole.Rows.Length * (dimension + 2) * table.Width * (depth - 1);
        int tried = (int)Math.Clamp(Effort / each, FewestTried, MostTried);
        IEnumerable<Split> spread = Enumerable.Range(0, dimension).SelectMany(j => _finder.Spread(region, j, tried / dimension));
        return _finder.Fences(region).Where(fence => fence.Length <= depth).Take(tried)
            .Concat(_finder.BestOfEach(region).Take(tried).Concat(spread).Select(split => new[] { (split, true) }));
    }

    private Node Follow(Region region, (Split Split, bool Answer)[] steps, int depth) => steps is [var (split, onward), ..]
        ? Ask(region, split, (side, answer) => Follow(side, answer == onward ? steps[1..] : [], depth - 1))
        : Greedy(region, depth);

    /// <summary>Moves the first question while that lowers the cost, with the later ones kept.</summary>
    private Node Shift(Node tree, Region region)
    {
        for (Node? last = null; !ReferenceEquals(tree, last) && tree is Fork fork;)
        {
            last = tree;
            tree = _finder.Near(region, fork.Split).Prepend(fork.Split)
                .Select(split => Refit(fork with { Split = split }, region)).Aggregate(tree, Cheaper);
        }

        return tree;
    }

    /// <summary>Keeps a tree's questions, less those that no longer pay, and chooses its leaves again.</summary>
    private Node Refit(Node tree, Region region) =>
        tree is not Fork fork ? table.Leaf(region)
        : !region.IsDividedBy(fork.Split) ? Refit(region.Has(fork.Split, true) ? fork.Yes : fork.No, region)
        : Cheaper(table.Leaf(region), Ask(region, fork.Split, (side, answer) => Refit(answer ? fork.Yes : fork.No, side)));
}
