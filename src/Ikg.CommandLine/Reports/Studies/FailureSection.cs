using Ikg.CommandLine.Summaries;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Where trials failed, and what the study has made of it.</summary>
internal static class FailureSection
{
    private const int MostCharts = 8, LatestShown = 5;

    public static void Add(HtmlPage page, Findings findings)
    {
        if (findings.Status.Failed == 0)
        {
            return;
        }

        Trial[] finished = [.. findings.Trials.Where(trial => trial.State is TrialState.Completed or TrialState.Failed)];
        bool common = findings.Rule.Availability.Failures is { IsCommon: true };
        FailureMap[] maps = findings.Influences.Count == 0 ? []
            : common ? [new FailureMap(findings, null, finished)]
            :
            [
                .. finished.Where(trial => trial.State == TrialState.Failed).CountBy(trial => trial.Alternative)
                    .OrderByDescending(each => each.Value).Take(MostCharts).Select(each => each.Key).Order()
                    .Select(a => new FailureMap(findings, a, [.. finished.Where(trial => trial.Alternative == a)])),
            ];
        page.Heading("Where trials fail");
        page.Paragraph(
            $"Of {Wording.Count(finished.Length, "trial")}, {findings.Status.Failed} failed. "
            + (findings.Result.OnFailure is double value
                ? $"Each counts as a result of {Number(value, 6)}{(findings.Result.Unit is { } unit ? $" {unit}" : "")}."
                : common ? "The alternatives seem to fail alike, so failures do not affect the choice."
                : "The rule passes over an alternative where it more likely fails than not, unless all do.")
            + (maps.Any(map => map.HoldsOthers) ? " A chart holds the other covariates at the middle of its failures." : ""));
        page.Figures(maps.Select(map => map.Draw()));
        AddLatest(page, findings.Study.Problem, findings.Trials);
    }

    public static void AddLatest(HtmlPage page, Problem problem, IReadOnlyList<Trial> trials)
    {
        Trial[] failures = [.. trials.Where(trial => trial.State == TrialState.Failed).TakeLast(LatestShown)];
        if (failures.Length > 0)
        {
            page.Paragraph("The latest failures:");
            page.List(failures.Select(trial =>
                $"Trial {trial.Number} ({problem.Alternatives[trial.Alternative]}): {Short(trial.Error!, 300)}"));
        }
    }
}
