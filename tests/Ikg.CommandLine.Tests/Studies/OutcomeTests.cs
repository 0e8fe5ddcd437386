namespace Ikg.CommandLine.Tests.Studies;

/// <summary>Which column holds the results, and which of them are failures.</summary>
public sealed class OutcomeTests : StudyFixture
{
    [Theory]
    [InlineData("fail", "pass", "failed", "0 1 failed")]
    [InlineData("FAILED", "Passed", "error", "0 1 failed")]
    [InlineData("fail", "1", "0", "failed 1 0")]
    public async Task Fail_is_a_result_only_beside_pass(string first, string second, string third, string expected)
    {
        await NewAsync();
        await AskAsync(3);
        await TellAsync($"trial,value\n1,{first}\n2,{second}\n3,{third}\n");

        Assert.Equal(expected, string.Join(' ', Trials().Select(trial => trial.Result is { } r ? $"{r.Value}" : "failed")));
    }

    [Fact]
    public async Task An_error_beside_a_value_is_a_failure_unless_it_is_a_margin_or_says_there_was_none()
    {
        await NewAsync();
        await AskAsync(5);
        Outcome told = await TellAsync("trial,value,error\n1,0,sensor unplugged\n2,5,\n3,6,FALSE\n4,7,±0.2\n5,8,0\n");

        Assert.Equal(["sensor unplugged", null, null, null, null], Trials().Select(trial => trial.Error));
        Assert.Equal([5, 6, 7, 8], Values());
        Assert.Contains("line 5, column 3 (error): A number beside a value", told.Error);
    }

    [Fact]
    public async Task Old_data_with_an_error_is_no_result()
    {
        await NewAsync();
        Outcome told = await TellAsync("alternative,age,loadShare,value,error\nold,60,0,0,unplugged\nold,60,0,5,\n");

        Assert.Equal([5], Values());
        Assert.Contains("failures that have no trial: line 2", told.Error);
    }

    [Fact]
    public async Task Another_column_may_hold_the_results()
    {
        const string Table = "alternative,age,loadShare,Net Profit,value,cost\nold,60,0,1,2,3\n";
        await NewAsync();
        await TellAsync(Table, "--value", "net_profit");
        await TellAsync(Table, "--value", "cost");

        Assert.Equal([new(1, Cost: 3), new SampleResult(3)], Trials().Select(trial => trial.Result!.Value));
        (await TellAsync(Table, "--value", "loss")).AssertRefused("no column 'loss'", "'Net Profit'");
        (await TellAsync(Table, "--value", "age")).AssertRefused("--value cannot be 'age'");
    }

    [Fact]
    public async Task A_column_for_each_alternative_gives_the_results_of_a_row_for_each()
    {
        await NewAsync();
        Outcome told = await TellAsync("A title\nage,Café,loadShare,value old\n60,1,0.5,2\n70,,0.1,3\n75,4,0.2,failed\n");
        Outcome again = await TellAsync(
            "alternative,age,loadShare,value\nold,60,0.5,2\ncafé,60,0.5,1\nold,70,0.1,3\ncafé,75,0.2,4\n", "--json");

        Assert.Equal(
            [(0, 60, 2), (1, 60, 1), (0, 70, 3), (1, 75.0, 4.0)],
            Trials().Select(trial => (trial.Alternative, trial.X[0], trial.Result!.Value.Value)));
        Assert.Contains("line 5", told.Error);
        Assert.Equal((0, 4), (again["stored"], again["alreadyKnown"]));
        Assert.Contains("none for 'café'", (await TellAsync("age,loadShare,old,cafe\n61,0,1,2\n")).Error);
        (await TellAsync("age,old,café\n60,1,2\n")).AssertRefused("no column 'loadShare'");
        (await TellAsync("age,loadShare,old,café\n60,0,1,x\n")).AssertRefused("line 2, column 4 (café)");
    }

    [Fact]
    public async Task Alternatives_named_as_numbers_or_as_other_columns_can_have_columns_too()
    {
        await NewAsync("""{ "alternatives": ["1", "2", "cost"], "covariates": [{ "name": "x", "min": 0, "max": 9 }] }""");
        await TellAsync("x,1,2,value_cost\n1,2,1,7\n");
        await TellAsync("alternative,x,value,1\n2,1,9,5\n");

        Assert.Equal([(0, 2), (1, 1), (2, 7), (1, 9.0)], Trials().Select(t => (t.Alternative, t.Result!.Value.Value)));
    }
}
