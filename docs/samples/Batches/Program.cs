// What asking for 16 trials at a time costs, against asking for each after the last result, on p1 with three covariates.
//     dotnet run -- [REPLICATIONS]
using System.Globalization;
using Ikg;
using Ikg.Plugins.Problems;

int replications = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 30;
int[] budgets = [160, 320, 640];

Console.WriteLine("prior   samples  one at a time     batches of 16     (opportunity cost ± standard error)");
foreach (bool fixedPrior in (bool[])[true, false])
{
    BuiltInProblem p1 = BuiltInProblems.Create("p1", dimension: 3, fixedPrior);
    double[][] single = new double[replications][], batched = new double[replications][];
    await Parallel.ForAsync(0, replications, async (i, _) =>
        (single[i], batched[i]) = (await RunAsync(p1, seed: i + 1, batch: 1), await RunAsync(p1, seed: i + 1, batch: 16)));
    foreach ((int stage, int budget) in budgets.Index())
    {
        string prior = fixedPrior ? "fixed " : "fitted";
        Console.WriteLine($"{prior}  {budget,7}  {Summary(single, stage)}   {Summary(batched, stage)}");
    }
}

async Task<double[]> RunAsync(BuiltInProblem problem, int seed, int batch)
{
    var study = new Study(problem.Problem, new StudyOptions { Seed = seed, Threads = 1 });
    List<double> costs = [];
    foreach (int budget in budgets)
    {
        while (study.GetStatus().Samples < budget)
        {
            foreach (Trial trial in study.Ask(batch))
            {
                study.Tell(Observation.ForTrial(trial.Number, await problem.Oracle.SampleAsync(trial.ToRequest(), default)));
            }
        }

        costs.Add(OpportunityCost(study.GetRule(), (IKnownTruth)problem.Oracle));
    }

    return [.. costs];
}

// The rule's mean shortfall from the truly best alternative. In p1 larger is better, and the covariates are uniform.
static double OpportunityCost(DecisionRule rule, IKnownTruth truth)
{
    var random = new Random(0);
    return Enumerable.Range(0, 10_000)
        .Select(_ => rule.Covariates.Select(c => c.Min + ((c.Max - c.Min) * random.NextDouble())).ToArray())
        .Average(x => Enumerable.Range(0, rule.Alternatives.Count).Max(a => truth.Truth(a, x)) - truth.Truth(rule.Choose(x), x));
}

static string Summary(double[][] runs, int stage)
{
    double mean = runs.Average(run => run[stage]);
    double error = Math.Sqrt(runs.Average(run => Math.Pow(run[stage] - mean, 2)) / (runs.Length - 1));
    return FormattableString.Invariant($"{mean:F4} ± {error:F4}");
}
