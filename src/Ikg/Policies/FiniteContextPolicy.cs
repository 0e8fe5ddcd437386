namespace Ikg.Sampling;

/// <summary>
/// A policy over finite contexts, as in Cakmak, Zhou and Gao, arXiv 2201.07782. It opens as they do: each alternative gets two
/// trials in each of a few contexts, or one in each of 2 d + 2 of many.
/// </summary>
internal abstract class FiniteContextPolicy : IPolicy
{
    private const int FewContexts = 10;

    public abstract string Name { get; }

    public Suggestion Choose(PolicyContext context)
    {
        ContextTable table = context.Workspace(form => new ContextTable(form));
        table.Update(context);
        var tried = context.History.Standing.CountBy(trial => trial.Alternative).ToDictionary();
        int? neediest = Enumerable.Range(0, context.Form.Alternatives).Where(a => table.IsFree[a].Contains(true))
            .Cast<int?>().MinBy(a => tried.GetValueOrDefault(a!.Value));
        if (neediest is not int alternative)
        {
            return Policies.PureRandom.Choose(context);
        }

        int opening = table.Count <= FewContexts ? 2 * table.Count : (2 * context.Form.Dimension) + 2;
        if (tried.GetValueOrDefault(alternative) >= opening && Choose(table, context) is { } chosen)
        {
            return chosen;
        }

        int[] free = [.. Enumerable.Range(0, table.Count).Where(c => table.IsFree[alternative][c])];
        context.Random.Shuffle(free);
        return table.Suggest(alternative, free.MinBy(c => table.Samples[alternative][c]));
    }

    /// <summary>A free cell; null if none is worth anything.</summary>
    protected abstract Suggestion? Choose(ContextTable table, PolicyContext context);
}
