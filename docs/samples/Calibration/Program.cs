// Whether a rule's stated probabilities and estimated opportunity cost come true.
using Calibration;
using Ikg;
using Ikg.Plugins.Problems;

Console.WriteLine("Share of choices that were right (mean stated probability), by stated probability; then opportunity cost.");
Console.WriteLine("| Functions | Prior | Samples | Under 0.7 | 0.7 to 0.9 | 0.9 to 0.99 | Over 0.99 | Estimated | True |");
foreach (bool fit in (bool[])[false, true])
{
    Problem drawn = PriorDraw.Problem(fit);
    await MeasureAsync("From the prior", drawn, seed => new PriorDraw(seed), budget: 30, replications: 400);
    await MeasureAsync("From the prior", drawn, seed => new PriorDraw(seed), budget: 150, replications: 200);
    BuiltInProblem esophagus = BuiltInProblems.Create("esophagus", fixedPrior: !fit);
    await MeasureAsync("`esophagus`", esophagus.Problem, _ => esophagus.Oracle, budget: 600, replications: 40);
}

static async Task MeasureAsync(string name, Problem problem, Func<int, IOracle> oracleFor, int budget, int replications)
{
    var tally = new Tally();
    await Parallel.ForAsync(0, replications, async (seed, cancellation) =>
    {
        IOracle oracle = oracleFor(seed);
        var study = new Study(problem, new StudyOptions { Seed = seed, Threads = 1 });
        RunResult result = await study.RunAsync(oracle, budget, cancellation);
        tally.Add(result.Rule, study.EstimateOpportunityCost(), (IKnownTruth)oracle, new Random(seed));
    });
    Console.WriteLine($"| {name} | {(problem.Prior.Fit ? "fitted" : "stated")} | {budget} | {tally} |");
}
