namespace Ikg.Explanations;

/// <summary>A tree, or a part of one.</summary>
/// <param name="Cost">What the search charges for it.</param>
internal abstract record Node(long Cost)
{
    public Leaf LeafAt(ReadOnlySpan<double> x) =>
        this is Fork fork ? (fork.Split.Holds(x) ? fork.Yes : fork.No).LeafAt(x) : (Leaf)this;

    /// <summary>Each leaf in order, with the questions and answers that lead to it.</summary>
    public IEnumerable<(Leaf Leaf, (Split Split, bool Answer)[] Path)> Leaves(params (Split, bool)[] path) => this is Fork fork
        ? fork.Yes.Leaves([.. path, (fork.Split, true)]).Concat(fork.No.Leaves([.. path, (fork.Split, false)]))
        : [((Leaf)this, path)];

    /// <summary>The same tree, in which each leaf knows its share of some cases.</summary>
    public Node WithShares(IReadOnlyList<double[]> cases, int total) => this is Fork fork
        ? fork with
        {
            Yes = fork.Yes.WithShares([.. cases.Where(x => fork.Split.Holds(x))], total),
            No = fork.No.WithShares([.. cases.Where(x => !fork.Split.Holds(x))], total),
        }
        : (Leaf)this with { Share = (double)cases.Count / total };
}

/// <summary>A choice, or −1 for none.</summary>
internal sealed record Leaf(int Alternative, long Cost) : Node(Cost)
{
    public double Share { get; init; }
}

internal sealed record Fork(Split Split, Node Yes, Node No, long Cost) : Node(Cost);
