using MathNet.Numerics.Distributions;

namespace Ikg.Tests;

/// <summary>Two alternatives along one covariate from 0 to 1.</summary>
internal static class Line
{
    public static Problem Problem { get; } = new() { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("x", 0, 1)] };

    public static double[] Grid { get; } = [.. Enumerable.Range(0, 200).Select(i => (i + 0.5) / 200)];

    /// <summary>Random numbers that no other alternative shares, even under one seed.</summary>
    public static Random OwnRandom(SampleRequest request) =>
        new SeededRandom(SeededRandom.Derive((ulong)request.Seed, request.Alternative));

    /// <summary>Adds normal noise to a mean. A mean of NaN is a failure.</summary>
    public static IOracle Oracle(Func<int, double, double> mean, double deviation) => new FunctionOracle(request =>
        new SampleResult(mean(request.Alternative, request.X.Span[0]) + Normal.Sample(OwnRandom(request), 0, deviation)));

    public static Observation[] Data(int count, int seed, Func<int, double, double> mean, double deviation)
    {
        var random = new SeededRandom((ulong)seed);
        return
        [
            .. Enumerable.Range(0, count).Select(i => (Alternative: i % 2, X: random.NextDouble())).Select(each => Observation.At(
                each.Alternative, [each.X], new SampleResult(
                    mean(each.Alternative, each.X) + Normal.Sample(random, 0, deviation)))),
        ];
    }

    public static double OpportunityCost(DecisionRule rule, Func<int, double, double> mean) =>
        Grid.Average(x => Math.Max(mean(0, x), mean(1, x)) - mean(rule.Choose(x), x));

    public static DecisionRule SavedAndLoaded(DecisionRule rule, PluginCatalog? plugins = null)
    {
        using var folder = new TemporaryFolder();
        rule.Save(folder["rule.json"]);
        return DecisionRule.Load(folder["rule.json"], plugins);
    }

    /// <summary>Asserts that a rule's file answers as the rule does, at some points.</summary>
    public static void AssertSurvivesSaving(DecisionRule rule, IEnumerable<double> points, PluginCatalog? plugins = null)
    {
        DecisionRule loaded = SavedAndLoaded(rule, plugins);
        Assert.Equal(rule.Warnings, loaded.Warnings);
        Assert.Equal(rule.Kernels, loaded.Kernels);
        foreach ((Decision before, Decision after) in points.Select(x => (rule.Decide(x), loaded.Decide(x))))
        {
            Assert.Equal(before.Best, after.Best);
            Assert.All(
                before.Means.Concat(before.StandardDeviations).Concat(before.Probabilities)
                    .Zip(after.Means.Concat(after.StandardDeviations).Concat(after.Probabilities)),
                pair => Assert.Equal(pair.First, pair.Second, 1e-7 * (1 + Math.Abs(pair.First))));
        }
    }
}
