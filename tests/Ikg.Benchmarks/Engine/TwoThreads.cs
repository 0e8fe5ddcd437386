using System.Diagnostics;
using Ikg.Benchmarks.Reporting;

namespace Ikg.Benchmarks.Engine;

/// <summary>The same work on one thread and on two, in turns, keeping the fastest of each.</summary>
internal static class TwoThreads
{
    private const int Turns = 7, Dimension = 5, Results = 700;

    public static Suite Suite => new(
        "threads",
        () =>
        [
            .. InTurns("ikg-sga", threads => Decision(Policies.StochasticGradient, threads, decisions: 8)),
            .. InTurns("ikg", threads => Decision(Policies.Default, threads, decisions: 300)),
            .. InTurns("compare", Compare),
        ],
        [],
        [
            new("ikg-sga decision, d = 5, two threads", "ikg-sga 2", "one thread", "ikg-sga 1", 1.6),
            new("ikg decision, d = 5, two threads", "ikg 2", "one thread", "ikg 1", 1.6),
            new("compare, two threads", "compare 2", "one thread", "compare 1", 1.8),
        ]);

    private static IEnumerable<KeyValuePair<string, double>> InTurns(string name, Func<int, double> seconds) =>
        Enumerable.Range(0, 2 * Turns).Select(turn => 1 + (turn % 2))
            .GroupBy(threads => $"{name} {threads}", seconds)
            .Select(times => KeyValuePair.Create(times.Key, times.Min()));

    /// <summary>The mean time of a decision from 700 results on, refits included.</summary>
    private static double Decision(IPolicy policy, int threads, int decisions)
    {
        (Problem problem, IOracle oracle, _) = PaperRun.Problem(policy, Dimension);
        var earlier = new Study(problem, new StudyOptions { Policy = Policies.PureRandom, Seed = 1 });
        earlier.RunAsync(oracle, Results).GetAwaiter().GetResult();
        var study = new Study(problem, new StudyOptions { Policy = policy, Seed = 2, Threads = threads });
        study.Tell(
            [.. earlier.GetTrials().Select(trial => Observation.At(trial.Alternative, trial.X.AsSpan(), trial.Result!.Value))]);
        study.RunAsync(oracle, 1).GetAwaiter().GetResult();
        TimeSpan before = study.PolicyTime;
        study.RunAsync(oracle, 1 + decisions).GetAwaiter().GetResult();
        return (study.PolicyTime - before).TotalSeconds / decisions;
    }

    private static double Compare(int threads)
    {
        (Problem problem, IOracle oracle, _) = PaperRun.Problem(Policies.Default, 3);
        long start = Stopwatch.GetTimestamp();
        var options = new ComparisonOptions { Run = new() { Budget = 200 }, Replications = 30, Threads = threads };
        new Comparison(problem, oracle, options).RunAsync([Policies.Default, Policies.PureRandom]).GetAwaiter().GetResult();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
