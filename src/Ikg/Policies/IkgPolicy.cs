using Ikg.Acquisition;
using Ikg.Tuning;

namespace Ikg.Sampling;

/// <summary>The default policy, which docs/method.md describes.</summary>
internal sealed class IkgPolicy : IPolicy
{
    public string Name => "ikg";

    public Suggestion Choose(PolicyContext context)
    {
        bool opening = Exploration.IsOpening(context);
        if (!opening && Exploration.IsDue(context.Trials.Count))
        {
            Proposal far = Exploration.Choose(context);
            return new Suggestion(far.Chosen[0], far.X.AsMemory());
        }

        if (!opening && (Recheck(context) ?? Probe(context)) is { } check)
        {
            return check;
        }

        if (context.Checkpoint.Group?.Next(context.Trials) is (Trial first, int partner, var rest))
        {
            context.Checkpoint = context.Checkpoint with { Group = rest };
            return new Suggestion(partner, first.X.AsMemory()) { SameSeedAs = first };
        }

        return Start(opening ? Open(context) : context.Workspace(form => new GroupSearch(form)).Choose(context), context);
    }

    /// <summary>A wild result may be a discovery, so its site is tried once more.</summary>
    private static Suggestion? Recheck(PolicyContext context) => context.Epoch.SetAside
        .Select(number => context.Trials.ElementAtOrDefault(number - 1)).OfType<Trial>()
        .Where(wild => context.History.Standing.Count(trial => trial.Site.Equals(wild.Site)) == 1
            && wild.Seed != 0 && context.Form.Space.CanSample(wild.X.AsSpan())
            && double.IsFinite(context.Penalty.LogFactor(wild.Alternative, wild.X.AsSpan())))
        .Select(wild => (Suggestion?)new Suggestion(wild.Alternative, wild.X.AsMemory()))
        .FirstOrDefault();

    /// <summary>
    /// Probes come just before exploring trials: one for each covariate, since a limit in more takes more to find.
    /// </summary>
    private static Suggestion? Probe(PolicyContext context) =>
        context.Availability.Failures is not null
        && Enumerable.Range(context.Trials.Count + 1, Math.Min(context.Form.Dimension, 3)).Any(Exploration.IsDue)
            ? FailureProbe.Choose(context)
            : null;

    /// <summary>Before there is a fit to trust, whole groups at points far apart show what the alternatives share.</summary>
    private static Proposal Open(PolicyContext context)
    {
        Proposal far = Exploration.Choose(context);
        int[] others = [.. Enumerable.Range(0, context.Form.Alternatives).Except(far.Chosen)];
        others = [.. others.Where(a => double.IsFinite(context.Penalty.LogFactor(a, far.X.AsSpan())))];
        context.Random.Shuffle(others);
        IEnumerable<int> leastTried =
            others.OrderBy(a => context.History.Standing.Count(trial => trial.Alternative == a))
                .Take(Heuristics.LargestGroup - 1);
        return far with { Chosen = [.. far.Chosen, .. leastTried] };
    }

    private static Suggestion Start(Proposal proposal, PolicyContext context)
    {
        proposal = proposal.Chosen is [] ? Exploration.Choose(context) : proposal;
        context.Checkpoint = context.Checkpoint with { Group = new Group(context.Trials.Count + 1, proposal.Chosen[1..]) };
        return new Suggestion(proposal.Chosen[0], proposal.X.AsMemory());
    }
}
