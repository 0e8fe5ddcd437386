using Ikg.CommandLine.Summaries;
using Ikg.Explanations;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>The totals, and how each alternative fares.</summary>
internal static class SummarySection
{
    public static void AddEmpty(HtmlPage page, Study study)
    {
        page.Paragraph($"{Totals(study.Problem, study.GetStatus())} There is nothing to chart until the first result arrives.");
        page.Heading("Alternatives").List(study.Problem.Alternatives
            .Select((name, a) => DescriptionOf(study.Problem, a) is { } note ? $"{name}: {note}" : name));
        page.Heading("Covariates").Table(
            study.Problem.Covariates,
            [("Covariate", each => each.Name), ("Description", each => each.Description), ("Values", Values)]);
        FailureSection.AddLatest(page, study.Problem, study.GetTrials());
    }

    public static void Add(HtmlPage page, Findings findings)
    {
        Problem problem = findings.Study.Problem;
        page.Heading("The alternatives").Paragraph(Totals(problem, findings.Status));
        ILookup<int, Trial> trials =
            findings.Trials.Where(trial => trial.State != TrialState.Pending).ToLookup(trial => trial.Alternative);
        (Regrets cases, bool everywhere) = (findings.Population, findings.Rule.Availability.IsEverywhere);
        double[] Usable(int a) => [.. cases.Means[a].Where((_, i) => cases.IsOpen(i, a))];
        string mean = $"{Capital(new ResultWords(findings.Rule).Measure)}{Unit(problem.Result)}";
        page.Table(
            [.. Enumerable.Range(0, problem.Alternatives.Count)],
            [("Alternative", a => problem.Alternatives[a]), ("Description", a => DescriptionOf(problem, a))],
            ("Best for", a => Percent(findings.Shares[a])),
            ("Usable for", a => everywhere ? null : Percent((double)Usable(a).Length / cases.Count)),
            (
                $"{mean} {(everywhere ? "over all cases" : "where usable")}",
                a => Number(problem.Result.FromModel(Usable(a).DefaultIfEmpty(double.NaN).Average()), 5)),
            ("Results", a => $"{trials[a].Count(trial => trial.Result is not null)}"),
            ("Failures", a => findings.Status.Failed > 0 ? $"{trials[a].Count(trial => trial.Error is not null)}" : null),
            ("Spent", a => Number(trials[a].Sum(trial => trial.Cost), 4)));
        if (findings.Featured.Count < problem.Alternatives.Count)
        {
            page.Paragraph($"The charts colour the {findings.Featured.Count} alternatives that are chosen most often.");
        }
    }

    private static string? DescriptionOf(Problem problem, int alternative) =>
        problem.AlternativeDescriptions?.GetValueOrDefault(problem.Alternatives[alternative]);

    private static string Totals(Problem problem, StudyStatus status) =>
        $"{(problem.Goal == Goal.Maximize ? "Larger" : "Smaller")} results are better. "
        + $"The study has {Wording.Count(status.Samples, "result")}"
        + (status.Pending + status.Failed > 0 ? $" ({status.Pending} pending, {status.Failed} failed)" : "")
        + $", at a total cost of {Number(status.Spent, 4)}.";
}
