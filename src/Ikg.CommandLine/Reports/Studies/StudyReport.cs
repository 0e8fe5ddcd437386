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
        if (study.GetStatus().Samples == 0)
        {
            SummarySection.AddEmpty(page, study);
            return page.ToString();
        }

        var findings = new Findings(study);
        Action<HtmlPage, Findings>[] sections =
        [
            SummarySection.Add,
            MapSection.Add,
            CurvesSection.Add,
            (page, findings) => ProgressSection.Add(page, findings, cancellation),
            ParametersSection.Add,
            DiagnosticsSection.Add,
        ];
        foreach (Action<HtmlPage, Findings> add in sections)
        {
            cancellation.ThrowIfCancellationRequested();
            add(page, findings);
        }

        return page.ToString();
    }
}
