using System.Globalization;
using CsCheck;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Tests.Tables;

public sealed class QuantityTests : StudyFixture
{
    [Theory]
    [InlineData("45%", 0.45)]
    [InlineData("-0,7 %", -0.007)]
    [InlineData("%45", 0.45)]
    [InlineData("４５％", 0.45)]
    [InlineData("$1,200.50", 1200.5)]
    [InlineData("$1,200", 1200)]
    [InlineData("-$5", -5)]
    [InlineData("$-5", -5)]
    [InlineData("($1,200.50)", -1200.5)]
    [InlineData("$ (5.00)", -5)]
    [InlineData("12.5 €", 12.5)]
    [InlineData("1.200,50\u00A0€", 1200.5)]
    [InlineData("R$ 3,5", 3.5)]
    [InlineData("CHF 1'200.50", 1200.5)]
    [InlineData("TRUE", 1)]
    [InlineData("no", 0)]
    [InlineData("Pass", 1)]
    public async Task A_result_is_read_as_a_spreadsheet_shows_it(string cell, double expected)
    {
        await NewAsync();
        await TellAsync($"alternative,age,loadShare,value\nold,60,45%,\"{cell}\"\n");

        Assert.Equal([expected], Values());
        Assert.Equal(0.45, Trials()[0].X[1]);
    }

    [Theory]
    [InlineData("$5%", "1", "not a finite number")]
    [InlineData("-$-5", "1", "not a finite number")]
    [InlineData("5 kg", "1", "not a finite number")]
    [InlineData("1,200 €", "1", "--decimal")]
    [InlineData("$5", "5 €", "is in €, but an earlier row is in $")]
    [InlineData("no", "17.3", "other results are measurements, such as 17.3")]
    public async Task What_could_be_misread_is_refused(string first, string second, string cause)
    {
        await NewAsync();

        (await TellAsync($"alternative,age,loadShare,value\nold,60,0,\"{first}\"\nold,60,0,{second}\n")).AssertRefused(cause);
    }

    [Fact]
    public async Task A_flag_may_be_a_word_and_a_per_cent_on_a_wide_range_is_pointed_out()
    {
        await NewAsync("""
            { "alternatives": ["a", "b"],
              "covariates": [{ "name": "smoker", "min": 0, "max": 1, "integer": true }, { "name": "wet", "min": 0, "max": 100 }] }
            """);
        Outcome told = await TellAsync("alternative,smoker,wet,value\na,yes,45%,1\na,FALSE,50%,1\n");

        Assert.Equal([1, 0.45, 0, 0.5], Trials().SelectMany(trial => trial.X));
        Assert.Contains("'45%' is read as 0.45", Assert.Single(told.Error.Trim().Split('\n')));
    }

    [Fact]
    public void A_per_cent_is_exactly_the_number_with_its_point_moved() => Gen.Int[-9_999_999, 9_999_999].Sample(
        digits => Assert.Equal(
            double.Parse((digits / 10_000m).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
            Quantity.Of((digits / 100m).ToString("0.00'%'", CultureInfo.InvariantCulture)).Readings.WithPoint),
        seed: "0N0XIzNsQ0O2",
        iter: 2000);
}
