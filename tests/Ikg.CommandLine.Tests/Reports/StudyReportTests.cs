using System.Net;
using System.Text.RegularExpressions;
using Ikg.CommandLine.Reports.Studies;
using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;
using OxyPlot;
using OxyPlot.Annotations;

namespace Ikg.CommandLine.Tests.Reports;

public sealed partial class StudyReportTests
{
    private static readonly Covariate U = Covariate.Continuous("u", 0, 1);

    public static TheoryData<string, int> Shapes => new()
    {
        { "one covariate", 5 },
        { "only levels", 6 },
        { "fixed covariate", 2 },
        { "many alternatives", 6 },
        { "many covariates", 10 },
        { "one result", 5 },
        { "equal results", 5 },
        { "huge offsets", 5 },
        { "no results", 0 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_shape_of_study_gets_its_charts_and_finite_numbers(string shape, int charts)
    {
        Study study = shape switch
        {
            "one covariate" => Told(2, [U], 40),
            "only levels" =>
                Told(2, [Covariate.Categorical("site", ["p", "q", "r"]), Covariate.Categorical("sex", ["f", "m"])], 40),
            "fixed covariate" => Told(2, [Covariate.Continuous("u", 3, 3)], 10),
            "many alternatives" => Told(12, [U, Covariate.Integer("n", 1, 4)], 40),
            "many covariates" => Told(2, [.. Enumerable.Range(1, 9).Select(j => Covariate.Continuous($"x{j}", 0, 1))], 30),
            "one result" => Told(3, [U], 1),
            "equal results" => Told(2, [U], 20, (_, _) => 7),
            "huge offsets" => Told(2, [Covariate.Continuous("u", 1e9, 1e9 + 1e-3)], 20, (a, _) => 1e12 + (a * 1e-3)),
            _ => Told(2, [U], 0),
        };

        string html = StudyReport.Render(study, shape, default);

        Assert.Equal(charts, html.Split("<svg").Length - 1);
        Assert.DoesNotMatch("NaN|Infinity|∞", html);
    }

    [Fact]
    public void The_map_is_over_the_covariates_that_change_the_choice_and_has_the_true_boundary()
    {
        // The first covariate moves both means most, but equally. The second alternative is best where c + d / 2 > 0.75.
        Covariate[] covariates = [.. "abcd".Select(name => Covariate.Continuous($"{name}", 0, 1))];
        var findings = new Findings(Told(2, covariates, 160, (a, x) => (3 * x[0]) + (a * (x[2] + (x[3] / 2) - 0.75))));

        Assert.Equal([2, 3], findings.Influences.Take(2).Select(influence => influence.Covariate));
        Assert.Equal(0.5, findings.Shares[1], 0.02);
        PlotModel map = BestMap.Draw(findings, 2, 3);
        OxyColor At(double c, double d) => map.Annotations.OfType<RectangleAnnotation>()
            .Single(cell => cell.MinimumX <= c && c < cell.MaximumX && cell.MinimumY <= d && d < cell.MaximumY).Fill;
        OxyColor Legend(int alternative) =>
            ((OxyPlot.Series.LineSeries)map.Series.Single(series => series.Title == $"a{alternative}")).Color;
        Assert.Equal([Legend(0), Legend(1), Legend(0), Legend(1)], [At(0.6, 0.1), At(0.8, 0.1), At(0.2, 0.9), At(0.4, 0.9)]);
        Assert.NotEqual(Legend(0), Legend(1));
    }

    [Theory]
    [InlineData(0.01, "Sound")]
    [InlineData(0.001, "Overconfident")]
    [InlineData(0.1, "Cautious")]
    public void The_verdict_says_whether_the_stated_noise_is_the_true_one(double stated, string verdict)
    {
        var random = new Random(1);
        Study study = Told(2, [U], 200, (a, x) => Math.Sin((3 * x[0]) + a) + Normal.Sample(random, 0, 0.1), stated);

        Assert.Contains($"<td>a0</td><td>{verdict}:", StudyReport.Render(study, "t", default), StringComparison.Ordinal);
    }

    [Fact]
    public void Names_and_errors_stay_text()
    {
        string[] names =
            ["<b>x</b>", "=1+1 & \"y\"", "</svg><script>", "a_{1}\u0007", "<i>level</i>", "<u>error</u>", "<s>title</s>"];
        var study = new Study(new Problem
        {
            Alternatives = names[..2],
            Covariates = [Covariate.Continuous(names[2], 0, 1), Covariate.Categorical(names[3], [names[4], "plain"])],
        });
        study.TellFailure(study.Ask().Number, names[5]);
        string empty = StudyReport.Render(study, names[6], default);
        study.Tell([.. study.Ask(12).Select(trial => Observation.ForTrial(trial.Number, new SampleResult(trial.X[0])))]);

        Assert.All([empty, StudyReport.Render(study, names[6], default)], html =>
        {
            Assert.DoesNotMatch("<(b|i|u|s|script)>", html);
            Assert.All(names, name =>
                Assert.Contains(name, WebUtility.HtmlDecode(Tag().Replace(html, "")), StringComparison.Ordinal));
        });
    }

    [Fact]
    public async Task Report_and_run_write_the_same_page_and_neither_overwrites_the_study()
    {
        using var cli = new Cli();
        (string study, string ran, string reported) = (cli.PathOf("p1.ikg"), cli.PathOf("run.html"), cli.PathOf("report.html"));
        (await cli.RunAsync("run", "p1", "--budget", "30", "--study", study, "--report", study)).AssertRefused("Cannot write");
        Assert.False(File.Exists(study));

        await cli.SucceedAsync("run", "p1", "--dim", "1", "--budget", "30", "--study", study, "--report", ran);
        await cli.SucceedAsync("report", study, "--out", reported);
        (await cli.RunAsync("report", study, "--out", study)).AssertRefused("it is a study");

        string Body(string path) => File.ReadAllText(path).Split("</h1>")[1];
        Assert.Contains("The study has 30 results", Body(ran), StringComparison.Ordinal);
        Assert.Equal(Body(ran), Body(reported));
    }

    private static Study Told(
        int alternatives, Covariate[] covariates, int results, Func<int, double[], double>? value = null, double? noise = null)
    {
        var study = new Study(new Problem
        {
            Alternatives = [.. Enumerable.Range(0, alternatives).Select(a => $"a{a}")],
            Covariates = covariates,
            Noise = noise is double variance ? new ConstantVariance { Value = variance } : null,
        });
        var random = new Random(2);
        double Draw(Covariate covariate) => covariate.Kind == CovariateKind.Continuous
            ? covariate.Min + ((covariate.Max - covariate.Min) * random.NextDouble())
            : random.Next((int)covariate.Min, (int)covariate.Max + 1);
        for (int i = 0; i < results; i++)
        {
            double[] x = [.. covariates.Select(Draw)];
            int a = i % alternatives;
            double result = value?.Invoke(a, x) ?? Math.Sin((4 * x[0]) + a) + (0.1 * random.NextDouble());
            study.Tell(Observation.At(a, x, new SampleResult(result)));
        }

        return study;
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
