namespace Ikg.CommandLine.Reports.Studies;

/// <summary>A page that says what a study has found, and how far to trust it.</summary>
internal static class StudyReport
{
    public static void Write(Study study, string path, string title, CancellationToken cancellation)
    {
        string html = Render(study, title, cancellation);
        OutputFile.Write(path, writer => writer.Write(html));
    }

    public static string Render(Study study, string title, CancellationToken cancellation)
    {
        var page = new HtmlPage(title);
        if (study.Problem.Description is { } description)
        {
            page.Paragraph(description);
        }

        if (study.GetStatus().Samples == 0)
        {
            SummarySection.AddEmpty(page, study);
            return page.ToString();
        }

        var findings = new Findings(study);
        Action<HtmlPage, Findings>[] sections =
        [
            (page, findings) => OpeningSection.Add(page, findings, RuleTree.Fit(findings.Rule, cancellation: cancellation)),
            SummarySection.Add,
            MapSection.Add,
            FailureSection.Add,
            CurvesSection.Add,
            (page, findings) => ProgressSection.Add(page, findings, cancellation),
            DiagnosticsSection.Add,
            ParametersSection.Add,
        ];
        foreach (Action<HtmlPage, Findings> add in sections)
        {
            cancellation.ThrowIfCancellationRequested();
            add(page, findings);
        }

        return page.ToString();
    }
}
