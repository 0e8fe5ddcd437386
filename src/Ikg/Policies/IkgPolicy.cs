using Ikg.Acquisition;

namespace Ikg.Sampling;

/// <summary>The default policy, which docs/method.md describes.</summary>
internal sealed class IkgPolicy : IPolicy
{
    public string Name => "ikg";

    public Suggestion Choose(PolicyContext context)
    {
        bool joint = context.Epoch.IsJoint, opening = joint && context.Trials.Count < 3 * (context.Form.Dimension + 2);
        if (!opening && Exploration.IsDue(context.Trials.Count))
        {
            Proposal far = Exploration.Choose(context);
            return new Suggestion(far.Chosen[0], far.X.AsMemory());
        }

        if (context.Checkpoint.Group?.Next(context.Trials) is (Trial first, int partner, var rest))
        {
            context.Checkpoint = context.Checkpoint with { Group = rest };
            return new Suggestion(partner, first.X.AsMemory()) { SameSeedAs = first };
        }

        return !joint ? context.GetState(() => new CandidateSearch(context.Form, context.Threads)).Choose(context)
            : Start(opening ? Open(context) : context.GetState(() => new GroupSearch(context.Form)).Choose(context), context);
    }

    /// <summary>Before there is a fit to trust, groups of three at points far apart show what the alternatives share.</summary>
    private static Proposal Open(PolicyContext context)
    {
        Proposal far = Exploration.Choose(context);
        int[] others = [.. Enumerable.Range(0, context.Form.Alternatives).Except(far.Chosen)];
        context.Random.Shuffle(others);
        IEnumerable<int> leastTried = others.OrderBy(a => context.Trials.Count(trial => trial.Alternative == a)).Take(2);
        return far with { Chosen = [.. far.Chosen, .. leastTried] };
    }

    private static Suggestion Start(Proposal proposal, PolicyContext context)
    {
        proposal = proposal.Chosen is [] ? Exploration.Choose(context) : proposal;
        context.Checkpoint = context.Checkpoint with { Group = new Group(context.Trials.Count + 1, proposal.Chosen[1..]) };
        return new Suggestion(proposal.Chosen[0], proposal.X.AsMemory());
    }
}
