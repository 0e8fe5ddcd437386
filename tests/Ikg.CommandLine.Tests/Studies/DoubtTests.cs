namespace Ikg.CommandLine.Tests.Studies;

public sealed class DoubtTests : StudyFixture
{
    private const string Header = "alternative,age,loadShare,value\n";

    [Theory]
    [InlineData("\"lengthScales\": [1]", "The length scale of 'dose', 1, is under 1% of its range")]
    [InlineData("\"kernel\": \"periodic\", \"lengthScales\": [300]", "'periodic' has no length scales")]
    public async Task Length_scales_that_cannot_be_meant_are_flagged(string prior, string warning) =>
        Assert.Contains(warning, (await NewAsync(WithPrior(prior))).Error);

    [Theory]
    [InlineData("\"lengthScales\": [300]")]
    [InlineData("\"kernel\": { \"plugin\": \"sum\", \"kernels\": [\"periodic\", \"matern32\"] }, \"lengthScales\": [300]")]
    public async Task Ordinary_length_scales_are_not(string prior) =>
        Assert.DoesNotContain("warning", (await NewAsync(WithPrior(prior))).Error);

    [Fact]
    public async Task Results_that_contradict_a_fixed_prior_are_flagged_and_so_is_an_alternative_without_any()
    {
        await NewAsync();
        await TellAsync(Header + "old,60,0.5,250\n");
        Outcome status = await Cli.SucceedAsync("status", StudyPath);
        Outcome decided = await Cli.SucceedAsync("decide", StudyPath, Cli.Write("points.csv", "age,loadShare\n60,0.5\n"));

        // Prior variance 1 and noise 1/4 give 250 / √1.25.
        Assert.All([status.Error, decided.Error], error =>
        {
            Assert.Contains("224 standard deviations from the fixed prior's mean", error);
            Assert.Contains("'café' has no result yet", error);
        });
    }

    [Theory]
    [InlineData("false", 3)]
    [InlineData("true", 250)]
    public async Task Results_that_the_prior_allows_are_not(string fit, int value)
    {
        await NewAsync(Spec.Replace("false", fit, StringComparison.Ordinal));
        await TellAsync(Header + $"old,60,0.5,{value}\ncafé,70,0.1,1\n");

        Assert.Empty((await Cli.SucceedAsync("status", StudyPath)).Error);
    }

    private static string WithPrior(string prior) =>
        $$"""{ "alternatives": ["a", "b"], "covariates": [{ "name": "dose", "min": 0, "max": 1000 }], "prior": { {{prior}} } }""";
}
