using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Sqlite.Tests;

/// <summary>A study with attributes and shared seeds, and its joint rule, in format 2. They are never regenerated.</summary>
public sealed class FormatTwoTests
{
    private static readonly JsonNode RuleFile = JsonNode.Parse(File.ReadAllText(Fixture("format-2.json")))!;

    private static JsonNode Joint => RuleFile["joint"]!;

    [Fact]
    public void The_study_opens_with_its_attributes_and_groups_and_goes_on()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Fixture("format-2.ikg"), folder["study.ikg"]);
        using var store = SqliteStudyStore.Open(folder["study.ikg"]);
        Study study = Study.Open(store);
        IReadOnlyList<Trial> trials = study.GetTrials();

        Assert.Equal((7, new StudyStatus(6, 1, 0, 6)), (study.Seed, study.GetStatus()));
        Assert.Equal(["low: 5", "high: 20"], study.Problem.Attributes!.Select(each => $"{each.Key}: {each.Value["mg"]}"));
        Assert.Equal([1.5, 2.25, 0.5, 3, 2.5, 4.75], trials.Take(6).Select(trial => trial.Result!.Value.Value));
        Assert.Equal([3, 3, 1], trials.CountBy(trial => (trial.Seed, trial.X[0])).Select(group => group.Value));
        Assert.Equal(8, study.Ask().Number);
    }

    [Theory]
    [InlineData(0.15)]
    [InlineData(0.8)]
    public void The_rule_opens_and_answers_as_its_documented_fields_say(double load)
    {
        var rows = Joint["cases"]!.AsArray().SelectMany(each => each!["alternatives"]!.AsArray().Select((a, place) =>
            (Site: ((int)a!, (double)each["x"]![0]!), Case: each, Place: place))).ToArray();
        Matrix<double> inverse = Matrix<double>.Build.Dense(rows.Length, rows.Length, (i, j) =>
            Covariance(rows[i].Site, rows[j].Site)
            + (rows[i].Case == rows[j].Case ? Entry(rows[i].Case["noise"]!, rows[i].Place, rows[j].Place) : 0)).Inverse();
        Vector<double> residuals = Vector<double>.Build.DenseOfEnumerable(
            rows.Select(row => (double)row.Case["values"]![row.Place]! - (double)Own(row.Site.Item1)["offset"]!));

        Decision decision = DecisionRule.Load(Fixture("format-2.json")).Decide(load);

        Assert.All([0, 1, 2], a =>
        {
            Vector<double> column = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => Covariance((a, load), row.Site)));
            double variance = Covariance((a, load), (a, load)) - (column * inverse * column);
            Near.Equal((double)Own(a)["offset"]! + (column * inverse * residuals), decision.Means[a], 1e-6);
            Near.Equal(Math.Sqrt(variance), decision.StandardDeviations[a], 1e-6);
        });
    }

    private static JsonNode Own(int alternative) => RuleFile["posteriors"]![alternative]!;

    private static double Entry(JsonNode triangle, int a, int b) =>
        (double)triangle[(Math.Max(a, b) * (Math.Max(a, b) + 1) / 2) + Math.Min(a, b)]!;

    private static double Covariance((int Alternative, double X) first, (int Alternative, double X) second)
    {
        double Kernel(JsonNode of) => PlainProcess.Matern52(1, (double)of["kernel"]!["lengthScales[0]"]!)([first.X], [second.X]);
        static double Amplitude(double u) =>
            Math.Exp(((double)Joint["amplitude"]!["u0"]! * u) + ((double)Joint["amplitude"]!["u0*u0"]! * ((u * u) - (1.0 / 3))));

        (int a, int b, double unit) = (first.Alternative, second.Alternative, (double)Joint["unit"]!);
        double shared = Joint["processes"]!.AsArray().Sum(process => Entry(process!["between"]!, a, b) * Kernel(process));
        double own = a == b ? (double)Own(a)["variance"]! * Kernel(Own(a)) : 0;
        return (unit * Entry(Joint["levels"]!, a, b))
            + (Amplitude((2 * first.X) - 1) * Amplitude((2 * second.X) - 1) * ((unit * shared) + own));
    }

    private static string Fixture(string name) => Path.Join(AppContext.BaseDirectory, "Fixtures", name);
}
