using Ikg.Failures;
using Ikg.Posteriors;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>How the estimated opportunity cost fell as the budget was spent.</summary>
internal static class ProgressSection
{
    private const int Stages = 8, MostInStages = 2000;

    public static void Add(HtmlPage page, Findings findings, CancellationToken cancellation)
    {
        int total = findings.Results.Count;

        // Each stage is a posterior of its own, so those of a large study keep to its first results.
        int span = Math.Min(total, MostInStages);
        int[] counts =
        [
            .. Enumerable.Range(1, Stages).Select(stage => (int)Math.Ceiling((double)span * stage / Stages)).Append(
                total).Distinct(),
        ];
        double CostAfter(int results)
        {
            cancellation.ThrowIfCancellationRequested();
            return results == total ? findings.OpportunityCost : RuleAfter(findings, results).EstimateOpportunityCost();
        }

        // Old data cost nothing, so the budget would give several stages one place on the axis.
        double[] spent = [.. counts.Select(count => findings.Results.Take(count).Sum(trial => trial.Cost))];
        bool byBudget = spent[^1] > 0 && spent.Distinct().Count() == spent.Length;
        var series = new ChartSeries(
            "", byBudget ? spent : [.. counts.Select(count => (double)count)], [.. counts.Select(CostAfter)]);
        page.Heading("What more samples would gain");
        page.Paragraph(
            "Each point is what the choices were expected to lose against perfect knowledge, with the results up to then and "
            + "the final parameters. The last is the most that further sampling is expected to gain per case.");
        string axis = byBudget ? "Budget spent on results" : "Results";
        page.Figures(
            new Chart("Estimated opportunity cost", axis, $"Loss per case{findings.LossUnit}", [series]) { LogY = true });
    }

    /// <summary>Keeping the final parameters spares a fit, and keeps the fit's own jitter out of the curve.</summary>
    private static DecisionRule RuleAfter(Findings findings, int results)
    {
        DecisionRule last = findings.Rule;
        Trial[] evidence = [.. findings.Results.Take(results)];
        int latest = evidence.Max(trial => trial.Number);
        IEnumerable<Trial> failures = findings.Trials
            .Where(trial => last.Availability.Failures is not null && trial.State == TrialState.Failed && trial.Number < latest);
        int[] setAside = [.. last.Fit!.SetAside.Select(trial => trial.Number)];
        return new DecisionRule(Posterior.Of(last.Fit.Parameters, evidence, setAside: setAside))
        {
            Availability = new Availability(last.Form, FailureModel.Fit(last.Form, evidence, failures)),
            Trust = last.Trust,
        };
    }
}
