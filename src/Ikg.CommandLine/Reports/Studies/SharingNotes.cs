using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>What the alternatives were found to have in common, in words.</summary>
internal static class SharingNotes
{
    public static IEnumerable<string> Of(Findings findings)
    {
        double[] shared = findings.Rule.Fit!.Parameters.Shared;
        if (!findings.Rule.Posterior.IsJoint)
        {
            yield return "Each alternative is modelled on its own results alone.";
            yield break;
        }

        yield return "The alternatives learn from each other's results. The last rows below are what they share, and each "
            + "alternative's own row is what is left of its mean. Spreads are those in the middle of the ranges.";
        IReadOnlyList<Cell> cells = findings.Rule.Fit.Data.Blocks(independent: false)[0].Cells;
        if (cells.Any(cell => cell.Size > 1 && !cell.IsOldData))
        {
            double correlation = shared[SharedLayout.SeedCorrelation];
            yield return $"Alternatives that ran under one seed share up to {Labels.Percent(correlation)} of their noise."
                + (correlation < 0.5 ? " A simulator that gives them the same random events would need fewer samples." : "");
        }

        if (cells.Any(cell => cell.Size > 1 && cell.IsOldData))
        {
            yield return $"Results on one row of old data share up to {Labels.Percent(shared[SharedLayout.RowCorrelation])} of "
                + "their noise.";
        }
    }
}
