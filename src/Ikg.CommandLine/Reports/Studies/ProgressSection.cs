namespace Ikg.CommandLine.Reports.Studies;

/// <summary>How the estimated opportunity cost fell as the budget was spent.</summary>
internal static class ProgressSection
{
    private const int Stages = 12;

    public static void Add(HtmlPage page, Findings findings, CancellationToken cancellation)
    {
        int total = findings.Results.Count;
        int[] counts =
            [.. Enumerable.Range(1, Stages).Select(stage => (int)Math.Ceiling((double)total * stage / Stages)).Distinct()];
        double CostAfter(int results)
        {
            cancellation.ThrowIfCancellationRequested();
            return results == total ? findings.OpportunityCost : findings.Study.GetRuleAfter(results).EstimateOpportunityCost();
        }

        // Old data cost nothing, so the budget would give several stages one place on the axis.
        double[] spent = [.. counts.Select(count => findings.Results.Take(count).Sum(trial => trial.Cost))];
        bool byBudget = spent[^1] > 0 && spent.Distinct().Count() == spent.Length;
        var series = new ChartSeries(
            "", byBudget ? spent : [.. counts.Select(count => (double)count)], [.. counts.Select(CostAfter)]);
        page.Heading("What more samples would gain");
        page.Paragraph(
            "Each point is the model's own estimate, from the results up to then. The last is the most that further sampling "
            + "is expected to gain per case. Early estimates are rough, and all rest on the fit, which is checked below.");
        string axis = byBudget ? "Budget spent on results" : "Results";
        page.Figures(new Chart("Estimated opportunity cost", axis, "Loss per case", [series])
        {
            LogY = true,
        });
    }
}
