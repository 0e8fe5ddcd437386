using Ikg.Tuning;
using MathNet.Numerics.Statistics;

namespace Ikg.Fitting;

/// <summary>
/// The one way in which two fits are compared: the challenger wins if its evidence is higher, unless it predicts held-out
/// differences clearly worse. Evidence alone is not enough, since on results that are far from normal it rewards a model for
/// its variances while its means get worse.
/// </summary>
internal static class Criterion
{
    /// <summary>The better of two fits to the same batches. One that failed never wins.</summary>
    public static Fitted Better(Fitted holder, Fitted challenger) =>
        challenger.Uncertainty is var (_, one) && (holder.Uncertainty is not var (_, other) || Prefers(one, other))
            ? challenger
            : holder;

    /// <summary>Whether a challenger that is still being fitted wins, or may yet with the gains that are left to it.</summary>
    public static bool MayYetWin(LaplaceApproximation challenger, LaplaceApproximation holder) =>
        Math.Abs(challenger.LogEvidence - holder.LogEvidence) < Heuristics.Optimism * challenger.ExpectedGain
        || Prefers(challenger, holder);

    private static bool Prefers(LaplaceApproximation challenger, LaplaceApproximation holder) =>
        challenger.LogEvidence > holder.LogEvidence && !PredictsWorse(challenger.Errors, holder.Errors);

    /// <summary>A paired test of the cells' cross-validated errors.</summary>
    private static bool PredictsWorse(IReadOnlyList<double> challenger, IReadOnlyList<double> holder)
    {
        double total = holder.Sum();
        (double mean, double deviation) = challenger.Zip(holder, (one, other) => (one - other) / total).MeanStandardDeviation();
        return mean > Heuristics.ClearlyWorse * deviation / Math.Sqrt(holder.Count);
    }
}
