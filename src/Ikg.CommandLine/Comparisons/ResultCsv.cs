using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Comparisons;

/// <summary>Writes policies' results as CSV. Each comes with keys, which fill the first columns.</summary>
internal static class ResultCsv
{
    /// <summary>A row for each point of each curve.</summary>
    public static void WriteCurves(string path, string[] keyColumns, IEnumerable<(string[] Keys, PolicyResult Result)> results) =>
        OutputFile.Write(path, writer =>
        {
            var csv = new CsvWriter(writer);
            csv.Texts(keyColumns).Texts("policy", "replications", "budget");
            csv.Texts("opportunity_cost", "standard_error", "lower_99", "upper_99").EndRow();
            foreach ((string[] keys, PolicyResult result) in results)
            {
                foreach ((int step, double cost) in result.OpportunityCost.Index())
                {
                    double? error = Known(result.StandardError[step]), margin = Known(result.Margin[step]);
                    csv.Texts(keys).Text(result.Policy).Number(result.Replications.Count).Number(result.Budgets[step]);
                    csv.Number(cost).Number(error).Number(cost - margin).Number(cost + margin).EndRow();
                }
            }
        });

    /// <summary>A row for the end of each replication.</summary>
    public static void WriteReplications(
        string path, string[] keyColumns, IEnumerable<(string[] Keys, PolicyResult Result)> results) =>
        OutputFile.Write(path, writer =>
        {
            var csv = new CsvWriter(writer);
            csv.Texts(keyColumns).Texts("policy", "replication", "seed", "samples");
            csv.Texts("opportunity_cost", "policy_seconds", "scoring_seconds").EndRow();
            foreach ((string[] keys, PolicyResult result) in results)
            {
                foreach (Replication run in result.Replications)
                {
                    csv.Texts(keys).Text(run.Policy).Number(run.Number).Number(run.Seed).Number(run.Samples);
                    csv.Number(run.OpportunityCost[^1]).Number(run.PolicyTime.TotalSeconds).Number(run.ScoringTime.TotalSeconds)
                        .EndRow();
                }
            }
        });

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
