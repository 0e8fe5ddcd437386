namespace Ikg.Sampling;

/// <summary>The policy of Ding, Hong, Shen and Zhang (2022): stochastic gradient ascent on IKG from one random start.</summary>
internal sealed class StochasticGradientPolicy(bool ignoreCost) : IPolicy
{
    public string Name => ignoreCost ? "ikg-sga-ci" : "ikg-sga";

    public Suggestion Choose(PolicyContext context)
    {
        CandidateRanking ranking = context.Workspace(form => new CandidateRanking(form, context.Threads));
        double[][] candidates = new StochasticAscent(context, ranking.Batches, ignoreCost).Run();
        return ranking.Choose(context, candidates, ignoreCost);
    }
}
