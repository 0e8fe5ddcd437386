using Ikg.Experiments;
using Ikg.Numerics;

namespace Ikg.Yardstick.Running;

/// <summary>A rule's choices that it states at a probability of 0.9 or more.</summary>
/// <param name="Choices">How many choices were looked at.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Stated">The sum of their probabilities.</param>
/// <param name="Right">How many were truly best.</param>
internal readonly record struct SureChoices(int Choices, int Count, double Stated, int Right)
{
    private const int Points = 500;

    public static SureChoices Of(DecisionRule rule, RuleScorer scorer)
    {
        IReadOnlyList<int> places = Enumerable.Range(0, scorer.Points.Count).ToArray().Evenly(Points);
        int count = rule.Alternatives.Count, length = places.Count * count;
        (double[] probabilities, int[] best) = (new double[length], new int[places.Count]);
        var points = PointList.Of(rule.Covariates.Count, places.Select(scorer.Points.PointAt));
        rule.Assess(points.Block, new double[length], new double[length], probabilities, best);
        SureChoices sure = Sum(
            from i in Enumerable.Range(0, places.Count)
            where best[i] >= 0 && probabilities[(i * count) + best[i]] >= 0.9
            select new SureChoices(0, 1, probabilities[(i * count) + best[i]], scorer.LossAt(places[i], best[i]) == 0 ? 1 : 0));
        return sure with { Choices = places.Count };
    }

    public static SureChoices Sum(IEnumerable<SureChoices> parts) => parts.Aggregate(
        default(SureChoices),
        (sum, part) => new(sum.Choices + part.Choices, sum.Count + part.Count, sum.Stated + part.Stated, sum.Right + part.Right));

    public override string ToString() => FormattableString.Invariant(
        $"{(double)Count / Choices:0.00}: {(double)Right / Count:0.000} ({Stated / Count:0.000})");
}
