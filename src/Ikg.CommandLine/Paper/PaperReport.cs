using Ikg.CommandLine.Comparisons;
using Ikg.CommandLine.Reports;

namespace Ikg.CommandLine.Paper;

/// <summary>Writes an output folder's tables, charts and page.</summary>
internal static class PaperReport
{
    public const string FileName = "report.html";

    public static void Write(string folder, PaperCurve[] curves, int seed)
    {
        (string[], PolicyResult)[] keyed = [.. curves.Select(curve => (curve.Keys, curve.Result))];
        ResultCsv.WriteCurves(Path.Combine(folder, "opportunity-cost.csv"), PaperCurve.KeyColumns, keyed);
        ResultCsv.WriteReplications(Path.Combine(folder, "replications.csv"), PaperCurve.KeyColumns, keyed);

        HtmlPage page = new HtmlPage("Knowledge gradient for selection with covariates")
            .Paragraph(
                "The experiments of Ding, Hong, Shen and Zhang (2022), Naval Research Logistics 69(3), 496–507, "
                + $"run by Ikg with the paper's fixed prior and seed {seed}.")
            .Paragraph(ResultViews.Explanation);
        string chartFolder = Directory.CreateDirectory(Path.Combine(folder, "charts")).FullName;
        var plots = new PaperCharts(curves);
        foreach (IGrouping<PaperExperiment, PaperCurve> experiment in curves.GroupBy(curve => curve.Experiment))
        {
            (string Name, Chart Chart)[] charts = plots.Of(experiment.Key);
            page.Heading(experiment.Key.Title).Paragraph(experiment.Key.Description).Figures(charts.Select(named => named.Chart));
            page.Table(PaperCurve.Columns, experiment.Select(curve => curve.Cells));
            foreach ((string name, Chart chart) in charts)
            {
                string svg = Svg.Render(chart.ToModel(), name);
                OutputFile.Write(Path.Combine(chartFolder, $"{name}.svg"), writer => writer.WriteLine(svg));
            }
        }

        OutputFile.Write(Path.Combine(folder, FileName), writer => writer.Write(page.ToString()));
    }
}
