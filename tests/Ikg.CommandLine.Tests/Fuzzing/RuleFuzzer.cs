using System.Text;
using System.Text.Json.Nodes;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>
/// Starts from the released rules and from fresh ones. An accepted rule must hold the file's numbers and give sound answers.
/// </summary>
internal sealed class RuleFuzzer : Fuzzer
{
    private readonly string _path;
    private readonly string[] _seeds;

    public RuleFuzzer(string path)
    {
        _path = path;
        string[] released = Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Fuzzing", "Rules"));
        Assert.NotEmpty(released);
        _seeds = [.. released.Order(StringComparer.Ordinal).Select(File.ReadAllText), .. SpecFuzzer.Seeds.Select(Fresh)];
    }

    public override Task<bool> TryAsync(Random random)
    {
        string seed = random.Pick(_seeds);
        JsonNode json = JsonNode.Parse(seed)!;
        int how = random.Next(8);
        for (int edits = how < 5 ? random.Next(1, 3) : 0; edits > 0; edits--)
        {
            random.Damage(json);
        }

        // Through UTF-8, as the file will be.
        Input = how < 5 ? json.ToJsonString() : how < 7 ? random.Damage(json.ToJsonString()) : random.Retype(json);
        Input = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Input));
        DecisionRule? rule = how == 7 ? Load(Input) : UnlessRefused(() => Load(Input));
        if (rule is not null)
        {
            Decision[]? answers = UnlessRefused(() => Answers(rule));
            Array.ForEach(answers ?? [], AssertSound);
            string saved = Text(rule);
            AssertSameNumbers(Mutations.Numbers(Input), Mutations.Numbers(saved));
            Assert.Equivalent(answers, UnlessRefused(() => Answers(Load(how == 7 ? seed : saved))), strict: true);
        }

        return Task.FromResult(rule is not null);
    }

    private static Decision[] Answers(DecisionRule rule) =>
    [
        .. new[] { 0, 0.4, 1 }.Select(share => rule.Decide([
            .. rule.Covariates.Select(covariate => (covariate.Kind, (covariate.Min * (1 - share)) + (covariate.Max * share)))
                .Select(at => at.Kind == CovariateKind.Continuous ? at.Item2 : Math.Round(at.Item2))])),
    ];

    private static void AssertSound(Decision answer)
    {
        Assert.True(double.IsFinite(answer.Means[answer.Best]), $"The best mean is {answer.Means[answer.Best]}.");
        Assert.True(double.IsFinite(answer.StandardDeviations[answer.Best]), "The best mean's deviation is not finite.");
        Assert.True(answer.Probabilities.All(chance => chance is >= 0 and <= 1), string.Join(' ', answer.Probabilities));
        Assert.Equal(1, answer.Probabilities.Sum(), 1e-6);
    }

    /// <summary>They can be compared only if saving kept the layout, which it does not for a rule of an older format.</summary>
    private static void AssertSameNumbers(Dictionary<string, double> given, Dictionary<string, double> saved)
    {
        if (given.Keys.ToHashSet().SetEquals(saved.Keys))
        {
            Assert.All(given.Where(number => number.Key != "$.version"), number => Assert.Equal(number.Value, saved[number.Key]));
        }
    }

    private string Fresh(string spec)
    {
        var options = new StudyOptions { Policy = Policies.PureRandom, Threads = 1 };
        var study = new Study(ProblemSpec.Parse(spec, StandardPlugins.Catalog).Problem, options);
        foreach (Trial trial in study.Ask(12))
        {
            study.Tell(trial.Number, 3 + Math.Sin(trial.Alternative + trial.X.Sum()));
        }

        return Text(study.GetRule());
    }

    private DecisionRule Load(string text)
    {
        // Some file systems sync a file that is cut short and written again.
        File.Delete(_path);
        File.WriteAllText(_path, text);
        return DecisionRule.Load(_path);
    }

    private string Text(DecisionRule rule)
    {
        rule.Save(_path);
        return File.ReadAllText(_path);
    }
}
