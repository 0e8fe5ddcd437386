using Ikg.Plugins.Standard;

namespace Ikg.Plugins.Problems;

/// <summary>How many servers should a queue have, given its arrival rate and the cost of waiting?</summary>
internal static class QueueProblem
{
    public static BuiltInProblem Create(bool unknownCost)
    {
        var problem = new Problem
        {
            Goal = Goal.Minimize,
            Alternatives = [.. Enumerable.Range(QueueOracle.FewestServers, 4).Select(servers => $"{servers} servers")],
            Covariates = [Covariate.Continuous("arrivalRate", 2, 4.5), Covariate.Continuous("waitingCost", 1, 12)],
            Prior = new Prior
            {
                Kernel = new Matern52(),
                Fit = false,
                Mean = new ConstantMean { Value = 10 },
                Variance = 100,
                LengthScales = [2.5, 22],
            },
            Cost = unknownCost ? null : new ConstantCost(),
        };
        return new BuiltInProblem(
            problem, new QueueOracle { ReportsCost = unknownCost }, [[2.2, 3], [3.3, 5], [4, 5], [4.4, 10]]);
    }
}
