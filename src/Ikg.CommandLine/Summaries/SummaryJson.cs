using System.Text.Json;
using Ikg.CommandLine.Simulators;

namespace Ikg.CommandLine.Summaries;

/// <summary>A summary for programs. Its fields are a contract: add, but never rename.</summary>
internal static class SummaryJson
{
    public static void Write(Utf8JsonWriter writer, StudySummary summary)
    {
        writer.WriteStartObject();
        WriteStatus(writer, summary.Status);
        WriteCost(writer, "opportunityCost", summary.TrueCost);
        WriteCost(writer, "estimatedOpportunityCost", summary.EstimatedCost);
        if (summary.Run is { } run)
        {
            writer.WriteNumber("policySeconds", run.PolicyTime.TotalSeconds);
            writer.WriteString("policy", run.Policy);
            writer.WriteNumber("budget", run.Budget);
            writer.WriteString("stopReason", JsonNamingPolicy.CamelCase.ConvertName(run.StopReason.ToString()));
        }

        writer.WriteString("problem", summary.Name);
        writer.WriteString("prior", summary.Problem.Prior.Fit ? "fitted" : "fixed");
        writer.WriteNumber("seed", summary.Seed);
        WriteObjects(writer, "alternatives", summary.Alternatives, alternative =>
        {
            writer.WriteString("name", alternative.Name);
            writer.WriteNumber("samples", alternative.Samples);
            writer.WriteNumber("share", alternative.Share);
            WriteCost(writer, "opportunityCost", alternative.TrueCost);
            WriteCost(writer, "likelyToFail", alternative.LikelyToFail);
        });
        WriteObjects(writer, "examples", summary.Examples, example =>
        {
            writer.WritePropertyName("x");
            writer.WritePoint(summary.Problem.Covariates, example.X);
            writer.WriteString("best", summary.Problem.Alternatives[example.Decision.Best]);
            writer.WriteNumber("probability", example.Decision.Probabilities[example.Decision.Best]);
            writer.WriteString("trueBest", example.TrueBest is int best ? summary.Problem.Alternatives[best] : null);
        });
        writer.WriteString("kernel", summary.Kernels[0].Kernel);
        WriteObjects(writer, "kernels", [.. summary.Kernels], each =>
        {
            writer.WriteString("name", each.Kernel);
            writer.WriteNumber("deficit", each.Deficit);
        });
        Specs.OptionalFields.WriteList(writer, "warnings", summary.Warnings, writer.WriteStringValue);
        WriteWithdrawn(writer, summary.Status);
        writer.WriteEndObject();
    }

    public static void WriteStatus(Utf8JsonWriter writer, StudyStatus status)
    {
        writer.WriteNumber("samples", status.Samples);
        writer.WriteNumber("pending", status.Pending);
        writer.WriteNumber("failed", status.Failed);
        writer.WriteNumber("spent", status.Spent);
    }

    /// <summary>Prints what a command changed, and then the study's counts.</summary>
    public static void WriteChange(CommandContext context, StudyStatus status, Action<Utf8JsonWriter> writeChange) =>
        context.WriteJson(writer =>
        {
            writer.WriteStartObject();
            writeChange(writer);
            WriteStatus(writer, status);
            WriteWithdrawn(writer, status);
            writer.WriteEndObject();
        });

    public static void WriteWithdrawn(Utf8JsonWriter writer, StudyStatus status)
    {
        writer.WriteNumber("cancelled", status.Cancelled);
        writer.WriteNumber("retracted", status.Retracted);
    }

    private static void WriteCost(Utf8JsonWriter writer, string key, double? cost)
    {
        if (cost is double value && double.IsFinite(value))
        {
            writer.WriteNumber(key, value);
        }
        else
        {
            writer.WriteNull(key);
        }
    }

    private static void WriteObjects<T>(Utf8JsonWriter writer, string key, T[] items, Action<T> writeFields)
    {
        writer.WriteStartArray(key);
        foreach (T item in items)
        {
            writer.WriteStartObject();
            writeFields(item);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}
