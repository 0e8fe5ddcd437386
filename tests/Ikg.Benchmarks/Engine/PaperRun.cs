using Ikg.Plugins.Problems;

namespace Ikg.Benchmarks.Engine;

/// <summary>Runs on problem p1: the paper's policy with its stated prior, and the default policy with a fitted one.</summary>
internal static class PaperRun
{
    public static IPolicy[] Policies => [Ikg.Policies.StochasticGradient, Ikg.Policies.Default];

    public static BuiltInProblem Problem(IPolicy policy, int dimension) =>
        BuiltInProblems.Create("p1", dimension, fixedPrior: policy != Ikg.Policies.Default);

    /// <summary>The policy's time for a whole run on one thread.</summary>
    public static double Seconds(IPolicy policy, int dimension, int budget, IKernel? kernel = null)
    {
        (Problem problem, IOracle oracle, _) = Problem(policy, dimension);
        problem = problem with { Prior = problem.Prior with { Kernel = kernel ?? problem.Prior.Kernel } };
        var study = new Study(problem, new StudyOptions { Policy = policy, Seed = 1, Threads = 1 });
        study.RunAsync(oracle, budget).GetAwaiter().GetResult();
        return study.PolicyTime.TotalSeconds;
    }
}
