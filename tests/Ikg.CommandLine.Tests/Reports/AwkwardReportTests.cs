using System.Net;
using System.Text.RegularExpressions;
using Ikg.CommandLine.Reports.Studies;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ikg.CommandLine.Tests.Reports;

/// <summary>Reports of studies with log scales, rates, failures and conditions.</summary>
public sealed partial class AwkwardReportTests
{
    private static readonly Problem Pair = new() { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("u", 0, 1)] };

    [Fact]
    public void The_page_opens_with_the_rule_in_the_specs_words_and_ends_with_the_parameters()
    {
        Problem problem = Pair with
        {
            Description = "Which <oven>?",
            Covariates = [Covariate.Continuous("u", 0, 1).WithDescription("share of rye")],
            AlternativeDescriptions = new Dictionary<string, string> { ["b"] = "the new oven" },
            Result = new() { Name = "yield", Unit = "kg" },
        };
        Study study = Run(problem, 60, (a, x, random) => (a * 10 * (x[0] - 0.4)) + (0.001 * random.NextDouble()));

        string page = StudyReport.Render(study, "t", default);

        string[] parts =
        [
            "Which <oven>?", "u is under 0.4", "u is at least 0.4", "b: the new oven", "u: share of rye",
            " kg higher mean yield", "95% interval", "Can it be trusted?", "Hardly", "Mean yield (kg)", "Fitted parameters",
            $"The kernel is {study.GetRule().Kernels[0].Kernel}", $"It leads {study.GetRule().Kernels[1].Kernel} by",
        ];
        Assert.Matches(string.Join("[^§]*", parts.Select(Regex.Escape)), WebUtility.HtmlDecode(page));
        Assert.Matches(@">0\.(8|80\d+|79\d+) kg higher", page);
        Assert.DoesNotContain("<oven>", page);
        Assert.StartsWith("Fitted parameters", page.Split("<h2>")[^1]);
    }

    [Fact]
    public void The_choice_with_most_rows_takes_the_last_for_all_other_cases()
    {
        Study study = Run(Pair, 60, (a, x, random) => (a * (0.04 - Math.Pow(x[0] - 0.5, 2))) + (1e-5 * random.NextDouble()));

        Assert.Matches(
            "<td>b</td><td>u is at least 0.3 and under 0.7</td>.*40%.*\n.*<td>a</td><td>in all other cases</td>.*60%",
            StudyReport.Render(study, "t", default));
    }

    [Fact]
    public void Every_warning_is_shown_and_trust_is_withheld()
    {
        int count = 0;
        Study study = Run(Pair, 60, (a, x, random) => (++count == 7 ? 500 : 0) + (a * x[0]) + (0.1 * random.NextDouble()));

        string page = WebUtility.HtmlDecode(StudyReport.Render(study, "t", default));

        Assert.NotEmpty(study.GetRule().Warnings);
        Assert.All(study.GetRule().Warnings.Append("Only with care"), text => Assert.Contains(text, page));
    }

    [Fact]
    public void Log_scales_get_log_axes_and_bands_of_equal_ratios()
    {
        Problem problem = Pair with
        {
            Covariates = [Covariate.Continuous("n", 1, 1e6).OnLogScale()],
            Result = new() { Scale = Scale.Log },
        };
        var findings =
            new Findings(Run(problem, 12, (a, x, random) => (a == 0 ? x[0] : 1000) * Math.Exp(3 * random.NextDouble())));

        PlotModel curves = CurvesSection.Draw(findings, 0);

        Assert.All(
            curves.Axes.Append(BestMap.Draw(findings, 0, null).Axes[0]), axis => Assert.IsAssignableFrom<LogarithmicAxis>(axis));
        AreaSeries band = curves.Series.OfType<AreaSeries>().First();
        Assert.Equal(0.5, band.Points.Average(point => point.X < 1000 ? 1 : 0), 0.02);
        Assert.All(band.Points.Zip(band.Points2), ends => Assert.Equal(
            1, Math.Sqrt(ends.First.Y * ends.Second.Y) / findings.Rule.Decide(ends.First.X).Means[0], 1e-6));

        // Half of the choices by a shuffled value are wrong, by about a third of half the range's 13.8 in logarithms.
        Assert.InRange(findings.Influences[0].OnChoice, 1, 2.5);
    }

    [Fact]
    public void The_bands_of_a_rate_stay_between_zero_and_one()
    {
        Study study = Run(Pair, 40, (a, x, random) => random.NextDouble() < (a == 0 ? x[0] : 0.05) ? 1 : 0);

        double[] ends =
        [
            .. CurvesSection.Draw(new Findings(study), 0).Series.OfType<AreaSeries>()
                .SelectMany(band => band.Points.Concat(band.Points2)).Select(point => point.Y),
        ];

        Assert.Equal(0, ends.Min());
        Assert.InRange(ends.Max(), 0.5, 1);
    }

    [Fact]
    public void A_region_where_nothing_is_allowed_is_drawn_and_no_line_crosses_it()
    {
        Problem problem = Pair with
        {
            Where = new Dictionary<string, IReadOnlyList<Condition>>
            {
                ["a"] = [Condition.Between("u", max: 0.3)],
                ["b"] = [Condition.Between("u", min: 0.6)],
            },
        };
        Study study = Run(problem, 20, (a, x, random) => a + random.NextDouble());
        var findings = new Findings(study);

        RectangleAnnotation gap = BestMap.Draw(findings, 0, null).Annotations.OfType<RectangleAnnotation>()
            .Single(cell => cell.Fill == BestMap.NothingAllowed);

        Assert.Equal((0.3, 0.6), (Math.Round(gap.MinimumX, 6), Math.Round(gap.MaximumX, 6)));
        Assert.DoesNotContain(
            CurvesSection.Draw(findings, 0).Series.OfType<LineSeries>().SelectMany(line => line.Points),
            point => point.X is > 0.3 and < 0.6 && double.IsFinite(point.Y));
        Assert.Contains("(nothing is allowed)", StudyReport.Render(study, "t", default));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(-1.0)]
    public void Failures_are_drawn_along_the_covariate_that_causes_them(double? worth)
    {
        Problem problem = Pair with
        {
            Covariates = [Covariate.Continuous("idle", 0, 1), Covariate.Continuous("size", 0, 1)],
            Result = new() { OnFailure = worth },
        };
        Study study = Run(problem, 80, (a, x, random) => a == 0 && x[1] > 0.6 ? null : 1 - a + (0.1 * random.NextDouble()));
        Trial[] own = [.. study.GetTrials().Where(trial => trial.Alternative == 0)];

        PlotModel chart = new FailureMap(new Findings(study), 0, own).Draw();

        Assert.Equal("size", chart.Axes[0].Title);
        Assert.Equal(
            own.Select(trial => trial.X[1]).Where(size => size > 0.6),
            chart.Series.OfType<ScatterSeries>().Single(dots => dots.Title == "failed").Points.Select(point => point.X));
        Assert.Equal(worth is null, chart.Series.Any(series => series.Title.Contains("chance")));
        Assert.Equal(
            ["Failures of a"], FailureTitle().Matches(StudyReport.Render(study, "t", default)).Select(m => m.Groups[1].Value));
    }

    /// <summary>Samples at random. A null result is a failure.</summary>
    private static Study Run(Problem problem, int trials, Func<int, double[], Random, double?> result)
    {
        var study = new Study(problem, new StudyOptions { Policy = Policies.PureRandom, Threads = 1 });
        var random = new Random(1);
        foreach (Trial trial in study.Ask(trials))
        {
            if (result(trial.Alternative, [.. trial.X], random) is double value)
            {
                study.Tell(trial.Number, value);
            }
            else
            {
                study.TellFailure(trial.Number, "out of memory");
            }
        }

        return study;
    }

    [GeneratedRegex("aria-label=\"(Failures[^\"]*)")]
    private static partial Regex FailureTitle();
}
