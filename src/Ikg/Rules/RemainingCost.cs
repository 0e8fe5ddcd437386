using Ikg.Numerics;

namespace Ikg.Rules;

/// <summary>The opportunity cost that the posterior expects of its own rule, which needs no knowledge of the truth.</summary>
internal static class RemainingCost
{
    private const int FewestNodes = 256, MostNodes = 4096;

    /// <summary>
    /// A joint posterior pays a solve with all the results for each site, so it gets fewer nodes for many alternatives.
    /// </summary>
    private const int JointSites = 16_384;

    /// <param name="rule">The rule.</param>
    /// <param name="thinning">Takes this many times fewer nodes, for a rough figure.</param>
    public static double Of(DecisionRule rule, int thinning = 1)
    {
        int alternatives = rule.Form.Alternatives;
        var points = new PointList(rule.Form.Dimension);
        int nodes = rule.Posterior.IsJoint ? Math.Clamp(JointSites / alternatives, FewestNodes, MostNodes) : MostNodes;
        rule.Form.Space.Cover(new SeededRandom(0), Math.Max(FewestNodes, nodes / thinning), points);
        int length = points.Count * alternatives;
        return rule.Assess(points.Block, new double[length], new double[length], new double[length], new int[points.Count])
            / points.Count;
    }
}
