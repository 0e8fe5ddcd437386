using System.Globalization;
using Ikg;
using Microsoft.Extensions.DependencyInjection;

await using ServiceProvider services = new ServiceCollection().AddIkg().AddAppPlugins().AddScoped<Simulator>()
    .BuildServiceProvider(validateScopes: true);
ProblemSpec spec = ProblemSpec.Load(args[0], services.GetRequiredService<PluginCatalog>());
Conformance.Check(spec.Problem.Prior.Kernel!).ThrowIfFailed();

// The default policy's choices may turn on the last bit of a value, so only its verdict is compared between builds.
DecisionRule learned = await LearnAsync(spec.Problem with { Prior = spec.Problem.Prior with { Fit = true } }, Policies.Default);
DecisionRule repeatable = await LearnAsync(spec.Problem, Policies.PureRandom);
foreach (double load in (double[])[0.1, 0.3, 0.7, 0.9])
{
    Decision decision = repeatable.Decide(load);
    Console.WriteLine(string.Join(' ', decision.Means.Concat(decision.StandardDeviations).Select(Show)));
    if (learned.Choose(load) != (load < 0.5 ? 0 : 1))
    {
        throw new InvalidOperationException($"The rule is wrong at a load of {load}.");
    }
}

async Task<DecisionRule> LearnAsync(Problem problem, IPolicy policy)
{
    Study study = services.GetRequiredService<StudyFactory>().Create(problem, new StudyOptions { Policy = policy });
    return (await study.RunAsync(services.GetRequiredKeyedService<IOracle>("call-centre"), budget: 40)).Rule;
}

static string Show(double value) => value.ToString("R", CultureInfo.InvariantCulture);
