using System.Text.Json;
using static Ikg.CommandLine.Summaries.Wording;

namespace Ikg.CommandLine.Comparisons;

/// <summary>How a simulator's means were found, what that took, and how precise they are.</summary>
internal static class TruthNotes
{
    public static IEnumerable<string> Of(MeasuredTruth truth, Problem problem)
    {
        string seconds = $"{Figure(truth.Time.TotalSeconds, 2)} s";
        if (truth.Replicates == 0)
        {
            yield return $"The simulator gave its true means at {Count(truth.Points, "point")}, in {truth.Samples} requests "
                + $"and {seconds}.";
        }
        else
        {
            yield return $"The true means are estimates, from {truth.Replicates} samples of each alternative at "
                + $"{Count(truth.Points, "point")}{(problem.CommonRandomNumbers ? " under common seeds" : "")}. That took "
                + $"{truth.Samples} samples, a cost of {Figure(truth.Cost)} and {seconds}.";
            yield return $"Their noise raises every opportunity cost alike, by up to about {Figure(truth.Bias, 2)}; "
                + "--truth-replicates lowers that.";
        }

        yield return "The scoring error is the standard error that a policy's cost has from those points, besides its ±.";
        if (truth.Failed > 0 && problem.Result.OnFailure is null)
        {
            yield return $"Of those requests, {truth.Failed} failed. A choice that mostly fails loses the whole spread of the "
                + "means; result.onFailure states another price.";
        }
    }

    public static void Write(Utf8JsonWriter json, MeasuredTruth truth)
    {
        json.WriteStartObject("truth");
        json.WriteString("source", truth.Replicates == 0 ? "simulator" : "estimated");
        json.WriteNumber("points", truth.Points);
        json.WriteNumber("replicates", truth.Replicates);
        json.WriteNumber("samples", truth.Samples);
        json.WriteNumber("failed", truth.Failed);
        json.WriteNumber("cost", truth.Cost);
        json.WriteNumber("seconds", truth.Time.TotalSeconds);
        json.WriteNumber("bias", truth.Bias);
        json.WriteEndObject();
    }
}
