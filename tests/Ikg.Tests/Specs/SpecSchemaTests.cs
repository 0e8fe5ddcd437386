using System.Text.Json;
using Ikg.Problems;
using Ikg.Specs;
using Json.Schema;

namespace Ikg.Tests.Specs;

public class SpecSchemaTests
{
    private static readonly string Text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Specs", "spec.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Fact]
    public void The_schema_has_the_parsers_keys_and_limits()
    {
        var root = JsonElement.Parse(Text);
        JsonElement covariate = root.GetProperty("definitions").GetProperty("covariate");

        Assert.Equal(SpecKeys.Root.Order(), Keys(root));
        Assert.Equal(SpecKeys.Covariate.Order(), Keys(covariate));
        Assert.Equal(SpecKeys.Prior.Order(), Keys(root.GetProperty("definitions").GetProperty("prior")));
        Assert.Equal(
            [Limits.Alternatives, Limits.Covariates, Limits.PopulationRows, Limits.Levels],
            [Most(root, "alternatives"), Most(root, "covariates"), Most(root, "population"), Most(covariate, "levels")]);

        static IEnumerable<string> Keys(JsonElement schema) =>
            schema.GetProperty("properties").EnumerateObject().Select(key => key.Name).Order();

        static int Most(JsonElement schema, string key) =>
            schema.GetProperty("properties").GetProperty(key).GetProperty("maxItems").GetInt32();
    }

    [Theory]
    [MemberData(nameof(SpecSamples.Valid), MemberType = typeof(SpecSamples))]
    public void Both_accept_a_valid_spec_and_its_canonical_form(string json)
    {
        Assert.True(IsValid(json));
        Assert.True(IsValid(ProblemSpec.Parse(json, StandardPlugins.Catalog).ToJson()));
    }

    [Theory]
    [MemberData(nameof(SpecSamples.Invalid), MemberType = typeof(SpecSamples))]
    public void Both_refuse_an_invalid_spec(string json, string message)
    {
        Assert.False(IsValid(json));
        Assert.Contains(
            message, Assert.Throws<IkgInputException>(() => ProblemSpec.Parse(json, StandardPlugins.Catalog)).Message);
    }

    private static bool IsValid(string json) => Schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
