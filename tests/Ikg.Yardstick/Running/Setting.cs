namespace Ikg.Yardstick.Running;

/// <summary>How every run of a table is made.</summary>
/// <param name="Policy">The policy.</param>
/// <param name="Kernel">The kernel, in place of the default.</param>
internal sealed record Setting(IPolicy Policy, IKernel? Kernel)
{
    public async Task<(Study Study, RunResult Result)> RunAsync(Exercise exercise, int seed, double? tolerance = null)
    {
        Problem problem = exercise.Problem with { Prior = exercise.Problem.Prior with { Kernel = Kernel } };
        var study = new Study(problem, new StudyOptions { Policy = Policy, Seed = seed, Threads = 1 });
        return (study, await study.RunAsync(exercise, new RunOptions { Budget = exercise.Budget, Tolerance = tolerance }));
    }
}
