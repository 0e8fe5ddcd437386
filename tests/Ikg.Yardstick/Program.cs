using System.CommandLine;
using System.Text.Json.Nodes;
using Ikg;
using Ikg.Experiments;
using Ikg.Yardstick;
using Ikg.Yardstick.Rivals;
using Ikg.Yardstick.Running;

var names = new Argument<string[]>("NAME") { Description = "Sets or problems [default: all]", Arity = ArgumentArity.ZeroOrMore };
names.AcceptOnlyFromAmong([.. Suite.Sets.Keys, .. Suite.Sets.Values.SelectMany(set => set).Select(exercise => exercise.Name)]);
var policy = new Option<string>("--policy") { DefaultValueFactory = _ => Policies.Default.Name };
policy.AcceptOnlyFromAmong([.. Policies.All.Select(each => each.Name)]);
Option<int> seeds = Positive("--seeds", 30), first = Positive("--first-seed", 2001);
Option<int> threads = Positive("--threads", Environment.ProcessorCount);
var kernel = new Option<string?>("--kernel") { Description = "A standard kernel, by name or as JSON, in place of the default" };
var tolerance =
    new Option<double?>("--tolerance") { Description = "Run again, with this many times the mean cost as a tolerance" };
var alone = new Option<bool>("--no-rivals") { Description = "Leave out random sampling and the plain regression" };
var check = new Option<bool>("--check") { Description = "Fail if the regression wins, or sure choices are too often wrong" };
var command = new RootCommand("Scores a policy on problems with known means.")
{
    names, policy, kernel, tolerance, alone, check, seeds, first, threads,
};
command.SetAction(async (arguments, cancellation) =>
{
    string[] wanted = arguments.GetValue(names) ?? [];
    var setting = new Setting(
        Policies.All.Single(each => each.Name == arguments.GetValue(policy)),
        arguments.GetValue(kernel) is { } name ? StandardPlugins.Catalog.Create<IKernel>(
            PluginReference.FromJson(name[0] == '{' ? JsonNode.Parse(name) : name)) : null);
    var limits = new ParallelOptions { MaxDegreeOfParallelism = arguments.GetValue(threads), CancellationToken = cancellation };
    var table = new Table(Console.Out);
    foreach ((string set, IReadOnlyList<Exercise> all) in Suite.Sets)
    {
        foreach ((int row, Exercise exercise) in
            all.Where(each => wanted is [] || wanted.Contains(set) || wanted.Contains(each.Name)).Index())
        {
            if (row == 0)
            {
                table.Start(set);
            }

            RuleScorer scorer = exercise.CreateScorer();
            Outcome[] runs = await EachSeedAsync(seed => Outcome.OfAsync(exercise, scorer, setting, seed));
            if (arguments.GetValue(tolerance) * runs.Average(run => run.Cost) is > 0 and double limit)
            {
                runs = await EachSeedAsync(seed =>
                    runs[seed - arguments.GetValue(first)].WithToleranceAsync(exercise, scorer, setting, seed, limit));
            }

            table.Add(new Row(exercise.Name, runs, arguments.GetValue(alone) ? null : new RivalCosts(
                await EachSeedAsync(seed => RandomSampling.CostAsync(exercise, scorer, setting, seed)),
                await EachSeedAsync(seed => PlainRegression.CostsAsync(exercise, scorer, seed)))));
        }
    }

    return table.Finish() > 0 && arguments.GetValue(check) ? 1 : 0;

    async Task<T[]> EachSeedAsync<T>(Func<int, Task<T>> run)
    {
        var results = new T[arguments.GetValue(seeds)];
        await Parallel.ForAsync(0, results.Length, limits, async (i, _) => results[i] = await run(arguments.GetValue(first) + i));
        return results;
    }
});
return await command.Parse(args).InvokeAsync();

static Option<int> Positive(string name, int usual)
{
    var option = new Option<int>(name) { DefaultValueFactory = _ => usual };
    option.Validators.Add(result =>
    {
        if (result.Tokens is [var token] && int.TryParse(token.Value, out int value) && value < 1)
        {
            result.AddError($"{name} must be at least 1.");
        }
    });
    return option;
}
