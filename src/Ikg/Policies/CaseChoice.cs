using System.Collections.Immutable;
using Ikg.Acquisition;

namespace Ikg.Sampling;

/// <summary>Picks the alternative that teaches most at a point that the user gives.</summary>
internal static class CaseChoice
{
    public static int Choose(PolicyContext context, ImmutableArray<double> x, IPolicy policy)
    {
        int[] allowed =
            [.. Enumerable.Range(0, context.Form.Alternatives).Where(a => context.Form.Eligibility.Allows(a, x.AsSpan()))];

        // Ties then fall at random.
        context.Random.Shuffle(allowed);
        if (policy is PureRandomPolicy)
        {
            return allowed.MinBy(a => context.History.IsKnownExactly(new(a, x)));
        }

        double[] scores =
            Exploration.IsOpening(context) || Exploration.IsDue(context.Trials.Count) ? [] : Gains(context, x, allowed);
        if (!scores.Any(double.IsFinite))
        {
            double[] nearest = Exploration.Distances(context, x.AsSpan());
            scores =
                [.. allowed.Select(a => Math.Log(nearest[a] + 1e-12) + context.Penalty.LogFactor(a, x.AsSpan(), caution: 1))];
        }

        return allowed[scores.Index().MaxBy(score => score.Item).Index];
    }

    private static double[] Gains(PolicyContext context, ImmutableArray<double> x, int[] allowed) =>
        context.Workspace(form => new GroupSearch(form)).Score(context, [.. allowed.Select(a => new Proposal(x, [a]))]);
}
