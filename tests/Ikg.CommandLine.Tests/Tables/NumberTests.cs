using System.Globalization;
using CsCheck;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Tests.Tables;

public sealed class NumberTests : StudyFixture
{
    [Theory]
    [InlineData("trial,value\n1,\"1,234\"\n2,7\n")]
    [InlineData("trial\tvalue\n1\t1,234\n")]
    [InlineData("trial;value\n1;1.234\n")]
    [InlineData("trial;value;cost\n1;1,234;0.5\n")]
    [InlineData("trial\tvalue\n1\t1,234\n2\t0.5\n3\t0,5\n")]
    public async Task A_number_with_two_readings_is_refused_by_its_cell(string csv)
    {
        await NewAsync();
        await AskAsync(3);

        (await TellAsync(csv)).AssertRefused("line 2, column 2 (value)", "1.234", "1234", "--decimal");
        Assert.Empty(Values());
    }

    [Theory]
    [InlineData("trial,value\n1,1.234\n", null, 1.234)]
    [InlineData("trial;value\n1;1,234\n", null, 1.234)]
    [InlineData("trial\tvalue\n1\t1,234\n2\t0,5\n", null, 1.234)]
    [InlineData("trial\tvalue\n1\t1,234\n2\t0.5\n", null, 1234)]
    [InlineData("trial,value\n1,\"1,234\"\n2,\"1,000,000\"\n", null, 1234)]
    [InlineData("trial;value;cost\n1;1.234;0,5\n", null, 1234)]
    [InlineData("trial,value\n1,\"1,234\"\n", "comma", 1.234)]
    [InlineData("trial,value\n1,\"1,234\"\n", "point", 1234)]
    public async Task The_rest_of_the_file_or_an_option_settles_it(string csv, string? mark, double expected)
    {
        await NewAsync();
        await AskAsync(2);
        await TellAsync(csv, mark is null ? [] : ["--decimal", mark]);

        Assert.Equal(expected, Values()[0]);
    }

    [Fact]
    public async Task Evidence_at_the_end_of_a_long_file_counts_and_no_row_is_lost_in_looking_for_it()
    {
        await NewAsync();
        string rows = string.Concat(Enumerable.Repeat("old\t60\t0\t1,234\n", 6000));
        await TellAsync($"alternative\tage\tloadShare\tvalue\n{rows}old\t60\t0\t2,5\n");

        Assert.Equal([.. Enumerable.Repeat(1.234, 6000), 2.5], Values());
    }

    [Fact]
    public void Every_number_reads_back_under_either_mark() => Gen.Double.Where(double.IsFinite).Sample(
        value =>
        {
            string text = value.ToString(CultureInfo.InvariantCulture);
            Assert.Equal(value, NumberReadings.Of(text).WithPoint);
            Assert.Equal(value, NumberReadings.Of(text.Replace('.', ',')).WithComma);
            Assert.False(CsvWriter.LooksLikeFormula(text));
        },
        seed: "0N0XIzNsQ0O2",
        iter: 2000);
}
