using System.Text.Json.Nodes;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>Faults too rare for the quick fuzz to meet.</summary>
public sealed class FoundFaultTests : StudyFixture
{
    [Theory]
    [InlineData("cost", 0, "a positive number")]
    [InlineData("noise", -1, "cannot be negative")]
    public async Task An_impossible_constant_makes_no_study_that_could_not_be_opened(string key, int value, string cause)
    {
        string spec = $$"""{{SpecFuzzer.Seeds[0][..^1]}}, "{{key}}": { "plugin": "constant", "value": {{value}} } }""";

        (await Cli.RunAsync("new", StudyPath, "--spec", Cli.Write("spec.json", spec))).AssertRefused($"$.{key}", cause);
    }

    [Fact]
    public void A_rule_whose_numbers_overflow_is_refused()
    {
        JsonNode rule = JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Fuzzing/Rules/format-1.json")))!;
        JsonNode posterior = rule["posteriors"]![0]!;
        (posterior["offset"], posterior["points"]![0]!["value"]) = (-1.7e308, 1.7e308);

        Assert.Contains(
            "too large or small",
            Assert.Throws<IkgInputException>(() => DecisionRule.Load(Cli.Write("rule.json", rule.ToJsonString()))).Message);
    }

    [Fact]
    public void Half_of_a_surrogate_pair_is_refused() => Assert.Contains(
        "not valid text",
        Assert.Throws<IkgInputException>(() => ProblemSpec.Parse("{\"\uD800\": 1}", StandardPlugins.Catalog)).Message);
}
