using Ikg.CommandLine.Summaries;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>The report's opening: the totals, and how each alternative fares.</summary>
internal static class SummarySection
{
    private const int FailuresShown = 5;

    public static void AddEmpty(HtmlPage page, Study study)
    {
        page.Paragraph($"{Totals(study.Problem, study.GetStatus())} There is nothing to chart until the first result arrives.");
        page.Heading("Alternatives").List(study.Problem.Alternatives);
        page.Heading("Covariates")
            .Table(["Covariate", "Values"], study.Problem.Covariates.Select(c => new[] { c.Name, Values(c) }), 2);
        AddFailures(page, study.Problem, study.GetTrials());
    }

    public static void Add(HtmlPage page, Findings findings)
    {
        Problem problem = findings.Study.Problem;
        page.Paragraph(
            $"{Totals(problem, findings.Status)} Against perfect knowledge, the model expects its choices to lose "
            + $"{Number(findings.OpportunityCost)} per case, in the results' units. That is the estimated opportunity cost.");
        ILookup<int, Trial> trials =
            findings.Trials.Where(trial => trial.State != TrialState.Pending).ToLookup(trial => trial.Alternative);
        page.Table(
            ["Alternative", "Chosen for", "Mean over all cases", "Results", "Spent"],
            problem.Alternatives.Select((name, a) => new[]
            {
                name,
                Percent(findings.Shares[a]),
                Number(findings.Population.Means[a].Average(), 5),
                $"{trials[a].Count(trial => trial.Result is not null)}",
                Number(trials[a].Sum(trial => trial.Cost), 4),
            }));
        int unsampled = findings.Rule.Alternatives.Where((_, a) => findings.Rule.Belief.PointsOf(a).Count == 0).Count();
        if (unsampled > 0)
        {
            page.Paragraph(
                $"No result has come in for {Wording.Count(unsampled, "alternative")}, so only the prior is shown there.");
        }

        if (findings.Featured.Count < problem.Alternatives.Count)
        {
            page.Paragraph($"The charts colour the {findings.Featured.Count} alternatives that are chosen most often.");
        }

        AddFailures(page, problem, findings.Trials);
    }

    private static string Totals(Problem problem, StudyStatus status) =>
        $"{(problem.Goal == Goal.Maximize ? "Larger" : "Smaller")} results are better. "
        + $"The study has {Wording.Count(status.Samples, "result")}"
        + (status.Pending + status.Failed > 0 ? $" ({status.Pending} pending, {status.Failed} failed)" : "")
        + $", at a total cost of {Number(status.Spent, 4)}.";

    private static void AddFailures(HtmlPage page, Problem problem, IReadOnlyList<Trial> trials)
    {
        Trial[] failures = [.. trials.Where(trial => trial.State == TrialState.Failed).TakeLast(FailuresShown)];
        if (failures.Length > 0)
        {
            page.Paragraph("The latest failures, which are left out of the fit:");
            page.List(failures.Select(trial =>
                $"Trial {trial.Number} ({problem.Alternatives[trial.Alternative]}): {Short(trial.Error!, 300)}"));
        }
    }
}
