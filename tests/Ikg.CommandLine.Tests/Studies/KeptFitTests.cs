using Microsoft.Data.Sqlite;

namespace Ikg.CommandLine.Tests.Studies;

public sealed class KeptFitTests : StudyFixture
{
    private const string Fitting = "Fitting the model to";

    [Fact]
    public async Task An_unchanged_study_is_fitted_once_and_answers_the_same()
    {
        await NewAsync("""
            { "alternatives": ["a", "b"], "covariates": [{ "name": "x", "min": 0, "max": 20, "integer": true }] }
            """);
        await TellAsync("alternative,x,value\n" + string.Concat(Enumerable.Range(0, 2000).Select(i => FormattableString.Invariant(
            $"{"ab"[i % 2]},{i % 21},{(i % 2 * (i % 21) / 10.0) + (1 - (i % 2)) + Math.Sin(1.0 * i * i)}\n"))));
        Outcome first = await Cli.SucceedAsync("status", StudyPath, "--json");
        await AskAsync(1);
        Outcome[] later =
        [
            await Cli.SucceedAsync("status", StudyPath, "--json"),
            await Cli.SucceedAsync("decide", StudyPath, Cli.Write("points.csv", "x\n3\n")),
            await Cli.SucceedAsync("explain", StudyPath),
            await Cli.SucceedAsync("report", StudyPath, "--out", Cli.PathOf("report.html")),
        ];

        Assert.Contains($"{Fitting} 2000 results", first.Error);
        Assert.All(later, outcome => Assert.DoesNotContain(Fitting, outcome.Error));
        Assert.Equal(first.Out.Replace("\"pending\": 0", "\"pending\": 1", StringComparison.Ordinal), later[0].Out);

        await Cli.SucceedAsync("retract", StudyPath, "5");
        await TellAsync("trial,value\n2001,1\n");
        Assert.Contains(Fitting, (await Cli.SucceedAsync("status", StudyPath)).Error);

        using (var connection = new SqliteConnection($"Data Source={StudyPath};Pooling=False"))
        {
            await connection.OpenAsync();
            using SqliteCommand damage = connection.CreateCommand();
            damage.CommandText = "UPDATE fit SET data = substr(data, 1, 500)";
            Assert.Equal(1, await damage.ExecuteNonQueryAsync());
        }

        Assert.Contains(Fitting, (await Cli.SucceedAsync("status", StudyPath)).Error);
    }
}
