using System.Text.Json;
using Ikg.CommandLine.Commands;
using Ikg.CommandLine.Reports;
using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Comparisons;

/// <summary>What <c>compare</c> found, as text, JSON or a page.</summary>
internal sealed class ComparisonSummary(
    LoadedProblem loaded, ComparisonOptions options, IReadOnlyList<PolicyResult> results, int? bins, MeasuredTruth? truth)
{
    private string Title => $"{loaded.Name}, d = {loaded.Problem.Covariates.Count}";

    private string Setting =>
        $"budget {options.Run.Budget}, {(loaded.Problem.Prior.Fit ? "fitted" : "fixed")} prior, "
        + $"{(options.EstimateNoise ? "estimated noise, " : "")}seed {options.Seed}";

    private IEnumerable<string> Columns => truth is null ? ResultViews.Columns : ResultViews.Columns.Append("scoring error");

    private IEnumerable<string> Notes => truth is null ? [] : TruthNotes.Of(truth, loaded.Problem);

    public void Print(CommandContext context, bool json)
    {
        foreach (PolicyResult result in results.Where(result => result.Replications.Any(run => run.Failed > 0)))
        {
            int failed = result.Replications.Sum(run => run.Failed);
            context.Warn($"Failed trials under {result.Policy}: {failed}. 'ikg run' shows their causes.");
        }

        if (json)
        {
            context.WriteJson(WriteJson);
            return;
        }

        var table = new TextTable<PolicyResult>(results);
        table.Add("policy", Label, alignRight: false);
        foreach ((int column, string name) in Columns.Index())
        {
            table.Add(name, result => ResultViews.Cells(result)[column]);
        }

        context.Out.WriteLine($"{Title}: {Setting}");
        context.Out.WriteLine();
        table.Write(context.Out);
        context.Out.Write(truth is null ? "" : context.Out.NewLine);
        Array.ForEach([.. Notes], context.Out.WriteLine);
    }

    public HtmlPage ToPage() => new HtmlPage($"Policies compared on {Title}")
        .Paragraph($"Run with {Setting}.")
        .Figures(ResultViews.AlongBudget(Title, results.Select(result => ResultViews.Curve(Label(result), result))))
        .Table(["policy", .. Columns], results.Select(result => ResultViews.Cells(result).Prepend(Label(result))))
        .Paragraph(string.Join(' ', Notes.Prepend(ResultViews.Explanation)));

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(value);
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteEndArray();
    }

    private int? BinsOf(PolicyResult result) => result.Policy == "bse" ? bins : null;

    private string Label(PolicyResult result) => BinsOf(result) is int count ? $"{result.Policy} (m = {count})" : result.Policy;

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (PolicyResult result in results)
        {
            json.WriteStartObject();
            json.WriteString("policy", result.Policy);
            WriteNumbers(json, "budgets", result.Budgets);
            WriteNumbers(json, "opportunityCost", result.OpportunityCost);
            WriteNumbers(json, "standardError", result.StandardError);
            WriteNumbers(json, "margin", result.Margin);
            json.WriteNumber("replications", result.Replications.Count);
            json.WriteNumber("samples", result.Replications.Average(run => run.Samples));
            json.WriteNumber("policySeconds", result.PolicyTime.TotalSeconds);
            json.WriteNumber("scoringSeconds", result.Replications.Average(run => run.ScoringTime.TotalSeconds));
            if (BinsOf(result) is int count)
            {
                json.WriteNumber("bins", count);
            }

            WriteNumbers(json, "seeds", result.Replications.Select(run => (double)run.Seed));
            WriteNumbers(json, "finalOpportunityCosts", result.Replications.Select(run => run.OpportunityCost[^1]));
            if (truth is not null)
            {
                json.WriteNumber("scoringError", result.ScoringError!.Value);
                TruthNotes.Write(json, truth);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
