using System.Globalization;

namespace Ikg.CommandLine.Tests.Studies;

public sealed class DecideTests : StudyFixture
{
    private const string Results = "alternative,age,loadShare,value\nold,60,0.5,2\ncafé,75,0.1,1\n";

    [Fact]
    public async Task One_result_gives_the_closed_form_posterior()
    {
        await NewAsync();
        await TellAsync("alternative,age,loadShare,value\ncafé,60,0.5,2\n");
        Outcome decided = await DecideAsync("id,age,loadShare\n007,60,0.50\n");

        Assert.Equal("id,age,loadShare,best,probability,mean_old,mean_café,sd_old,sd_café", string.Join(',', decided.Rows[0]));
        Assert.Equal(["007", "60", "0.50", "café"], decided.Rows[1][..4]);

        // Prior N(0, 1) and noise 1/4 give mean 1.6 and variance 0.2; the probability is Φ(1.6 / √1.2).
        Assert.Equal([0.9279, 0, 1.6, 1, 0.4472], decided.Rows[1][4..].Select(cell => Math.Round(Parse(cell), 4)));
        Assert.Contains("'old' has no result yet", decided.Error);
    }

    [Fact]
    public async Task Many_batches_keep_their_order_and_agree_with_the_exported_rule()
    {
        await NewAsync();
        await TellAsync(Results);
        await Cli.SucceedAsync("export", StudyPath, "--rule", Cli.PathOf("rule.json"));
        Cli.Input = "id,age,loadShare\n" + string.Concat(Enumerable.Range(0, 9000).Select(i => $"{i},{55 + (i % 26)},{i}e-4\n"));
        Outcome fromStudy = await Cli.SucceedAsync("decide", StudyPath, "-", "--threads", "1");
        Outcome fromRule = await Cli.SucceedAsync("decide", Cli.PathOf("rule.json"), "-", "--threads", "2");
        var rule = DecisionRule.Load(Cli.PathOf("rule.json"));

        Assert.Equal(fromStudy.Out, fromRule.Out);
        Assert.Equal(Enumerable.Range(0, 9000), fromRule.Rows[1..].Select(row => (int)Parse(row[0])));
        Assert.All(fromRule.Rows[1..], row =>
        {
            Decision decision = rule.Decide(Parse(row[1]), Parse(row[2]));
            double[] expected = [decision.Probabilities[decision.Best], .. decision.Means, .. decision.StandardDeviations];
            Assert.Equal(rule.Alternatives[decision.Best], row[3]);
            Assert.Equal(0, expected.Zip(row[4..], (figure, cell) => Math.Abs(figure - Parse(cell))).Max(), 1e-12);
        });
    }

    [Fact]
    public async Task A_bad_row_is_refused_before_anything_is_printed_and_one_outside_the_ranges_is_flagged()
    {
        await NewAsync();
        await TellAsync(Results);

        (await DecideAsync("age,loadShare\n60,0.5\n,much\n")).AssertRefused("line 3, column 2 (loadShare)");
        Assert.Contains("extrapolates for 1 row", (await DecideAsync("age,loadShare\n60,0.5\n99,0.5\n")).Error);
        Assert.Single((await DecideAsync("age,loadShare\n")).Rows);
    }

    [Fact]
    public async Task An_incomplete_row_gets_no_decision_and_leaves_the_others_as_they_are()
    {
        await NewAsync();
        await TellAsync(Results);
        Outcome whole = await DecideAsync("id,age,loadShare\n2,60,0.5\n4,75,0.1\n");
        Outcome gaps = await DecideAsync("id,age,loadShare\n1,,0.5\n2,60,0.5\n3,61,NA\n4,75,0.1\n");

        Assert.Equal(whole.Rows[1..], new[] { gaps.Rows[2], gaps.Rows[4] });
        Assert.Equal(["1,,0.5,,,,,,", "3,61,NA,,,,,,"], new[] { 1, 3 }.Select(row => string.Join(',', gaps.Rows[row])));
        Assert.Contains("no decision for 2 rows", gaps.Error);
        Assert.Contains("line 2, column 2 (age)", gaps.Error);
        Assert.Equal("1,,,,,,,,", (await DecideAsync("id,age,loadShare\n1\n")).Out.Split('\n')[1]);
    }

    [Fact]
    public async Task A_level_named_NA_is_not_missing()
    {
        await NewAsync("""{ "alternatives": ["a", "b"], "covariates": [{ "name": "region", "levels": ["EU", "NA"] }] }""");

        Assert.Equal(["a", ""], (await DecideAsync("region\nNA\nN/A\n")).Rows[1..].Select(row => row[1]));
    }

    [Fact]
    public async Task A_single_column_may_have_decimal_commas()
    {
        await NewAsync("""{ "alternatives": ["a", "b"], "covariates": [{ "name": "x", "min": 0, "max": 9 }] }""");

        Assert.Equal(["x", "0.5", "1.25"], (await DecideAsync("X\n0,5\n1,250\n")).Rows.Select(row => row[0]));
    }

    [Fact]
    public async Task An_input_column_never_shares_its_name_with_an_added_one()
    {
        await NewAsync();
        await TellAsync(Results);
        Outcome first = await DecideAsync("age,loadShare,Best\n60,0.5,unknown\n");
        Outcome again = await DecideAsync(first.Out);

        Assert.Equal(["age", "loadShare", "input.Best", "best"], first.Rows[0][..4]);
        Assert.Equal(["60", "0.5", "unknown", "old"], first.Rows[1][..4]);
        Assert.Distinct(again.Rows[0], StringComparer.OrdinalIgnoreCase);
        Assert.Equal(first.Rows[0][3..], again.Rows[0][^6..]);
    }

    private static double Parse(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private Task<Outcome> DecideAsync(string csv) => Cli.RunAsync("decide", StudyPath, Cli.Write("points.csv", csv));
}
