using static System.FormattableString;

namespace Ikg.CommandLine.Tests.Studies;

public sealed class ReplaceTests : StudyFixture
{
    private const string Header = "alternative,age,loadShare,value\n";
    private const string Clean = "old,60,0.1,10.5\ncafé,61,0.2,11.5\nold,62,0.3,12.5\ncafé,63,0.4,13.5\n";

    [Theory]
    [InlineData("12.5", "125", 3)]
    [InlineData("10.5", "105", 1)]
    [InlineData("63,0.4", "63,0.04", 4)]
    [InlineData("café,61", "old,61", 2)]
    public async Task A_corrected_file_is_pointed_out_and_then_replaces_its_typo(string right, string typo, int trial)
    {
        string mistyped = Header + Clean.Replace(right, typo);
        await NewAsync();
        await TellAsync(mistyped);
        Outcome without = await TellAsync(Header + Clean, "--json");
        Outcome with = await TellAsync(Header + Clean, "--replace");

        Assert.Contains($"line {trial + 1}: The row looks like a correction of trial {trial}", without.Error);
        Assert.Equal((0, 1), (without["stored"], without["heldBack"]));
        Assert.Contains($"replaced trial {trial}; 3 already known", with.Out);
        Assert.Equal(Clean, Stored());
        foreach (string again in new[] { Header + Clean, mistyped })
        {
            Assert.Equal(4, (await TellAsync(again, "--json"))["alreadyKnown"]);
        }

        await TellAsync(mistyped, "--replace");
        Assert.Equal(mistyped, Header + Stored());
    }

    [Fact]
    public async Task A_row_alone_or_in_a_sorted_and_extended_file_finds_its_result()
    {
        await NewAsync();
        await TellAsync(Header + Clean + "old,70,0.123456789,1\n");
        await TellAsync(Header + "old,70,0.123457,2\n", "--replace");
        Outcome told = await TellAsync(Header + "old,75,0,9\ncafé,63,0.4,13.5\nold,60,0.1,7\n", "--replace");

        Assert.Equal(Clean.Replace("10.5", "7") + "old,70,0.123456789,2\nold,75,0,9\n", Stored());
        Assert.Contains("Added as new, since no stored result matches: 1 row", told.Error);
    }

    [Fact]
    public async Task Among_replicates_a_row_needs_its_neighbours_an_id_or_its_trial()
    {
        await NewAsync();
        await TellAsync($"id,{Header}a,old,60,0,5\nb,old,60,0,6\nc,old,60,0,7\n");

        (await TellAsync(Header + "old,60,0,8\n", "--replace")).AssertRefused("could correct trial 1 or trial 2");
        await TellAsync(Header + "old,60,0,5\nold,60,0,6.5\nold,60,0,7\n", "--replace");
        await TellAsync($"id,{Header}c,old,60,0,7.5\n", "--replace");
        await TellAsync($"id,{Header}a,old,66,0,5\n", "--replace");
        await TellAsync("trial,value\n1,5.5\n", "--replace");
        Assert.Equal("old,66,0,5.5\nold,60,0,6.5\nold,60,0,7.5\n", Stored());
    }

    [Fact]
    public async Task A_new_days_passes_and_fails_are_not_taken_for_corrections()
    {
        await NewAsync();
        await TellAsync(Header + "old,60,0,1\nold,61,0,1\n");
        Outcome told = await TellAsync(Header + "old,60,0,1\nold,61,0,0\n");

        Assert.Equal([1, 1, 0], Values());
        Assert.DoesNotContain("correction", told.Error);
    }

    [Fact]
    public async Task A_table_with_a_case_in_each_row_can_be_corrected_and_filled_in()
    {
        await NewAsync();
        await TellAsync("age,loadShare,old,café\n60,0,,1.5\n60,0,2.5,3.5\n6,0,4.5,5.5\n70,0,6.5,7.5\n");
        await TellAsync("age,loadShare,old,café\n60,0,0.5,1.5\n60,0,2.5,3.5\n66,0,4.5,5.5\n70,0,6.5,7.5\n", "--replace");

        Assert.Equal([60, 60, 60, 66, 66, 70, 70, 60], Trials().Select(trial => trial.X[0]));
        Assert.Equal([1, 2, 2, 4, 4, 6, 6, 1], Trials().Select(trial => trial.Case));
    }

    [Fact]
    public async Task A_trials_result_is_replaced_only_on_request_and_its_cost_with_it()
    {
        await NewAsync();
        await AskAsync(2);
        await TellAsync("trial,value,cost\n1,5,2\n2,0,3\n");
        const string Unplugged = "trial,value,error\n2,0,unplugged\n";

        (await TellAsync("trial,value\n1,6\n")).AssertRefused("--replace");
        Outcome known = await TellAsync(Unplugged, "--json");
        Assert.Equal(1, known["alreadyKnown"]);
        Assert.Contains("--replace", known.Error);
        await TellAsync(Unplugged, "--replace");
        Outcome told = await TellAsync("trial,value,cost\n1,6,4\n", "--replace", "--json");
        Assert.Equal((1, 1, 1, 7), (told["replaced"], told["samples"], told["failed"], told["spent"]));
    }

    [Theory]
    [InlineData("1000", false, 1000)]
    [InlineData("10000", false, 10000)]
    [InlineData("10884", false, 10884.37)]
    [InlineData("10900", false, 10884.37)]
    [InlineData("10884.4", true, 10884.37)]
    [InlineData("50000", true, 50000)]
    public async Task The_told_point_is_stored_unless_it_is_the_asked_one_rounded(string told, bool replace, double stored)
    {
        await NewAsync("""{ "alternatives": ["a", "b"], "covariates": [{ "name": "n", "min": 1, "max": 1e6 }] }""");
        await Cli.SucceedAsync("ask", StudyPath, "--at", Cli.Write("case.csv", "n\n10884.37\n"));

        (await TellAsync("trial,n,value\n1,50000,1\n")).AssertRefused("Trial 1 has n = 10884.37", "--replace");
        await TellAsync($"trial,n,value\n1,{told},1\n", replace ? ["--replace"] : []);
        Assert.Equal(stored, Trials()[0].X[0]);
        Assert.Equal(1, (await TellAsync($"trial,n,value\n1,{told},1\n", "--json"))["alreadyKnown"]);
    }

    [Fact]
    public async Task A_row_that_was_stored_at_the_asked_point_stays_known_and_can_be_moved()
    {
        await NewAsync();
        await Cli.SucceedAsync("ask", StudyPath, "--at", Cli.Write("case.csv", "age,loadShare\n60,0.5\n"));
        await TellAsync("trial,value\n1,3\n");
        Outcome again = await TellAsync("trial,loadShare,value\n1,0.505,3\n", "--json");
        string other = Trials()[0].Alternative == 0 ? "café" : "old";

        Assert.Equal(1, again["alreadyKnown"]);
        Assert.Contains("--replace", again.Error);
        await TellAsync($"trial,alternative,loadShare,value\n1,{other},0.505,3\n", "--replace");
        Assert.Equal($"{other},60,0.505,3\n", Stored());
    }

    private string Stored() => string.Concat(Trials().Select(trial =>
        Invariant($"{(trial.Alternative == 0 ? "old" : "café")},{trial.X[0]},{trial.X[1]},{trial.Result?.Value}\n")));
}
