using Ikg.Fitting;
using Ikg.Tuning;

namespace Ikg.Diagnosis;

/// <summary>Compares a fit with the simplest rival, a constant for each alternative, on results that each has not seen.</summary>
internal static class PredictiveSkill
{
    /// <summary>The fit's parameters have seen the left-out results, so its errors are raised to allow for that.</summary>
    public static bool IsLacking(ModelFit fit)
    {
        (double model, double constant, int count) = (0, 0, 0);
        foreach (LeftOut[] own in fit.LeftOut.Where(own => own.Length > 1))
        {
            (double sum, int results) = (own.Sum(row => row.Trials.Length * row.Value), own.Sum(row => row.Trials.Length));
            foreach (LeftOut row in own)
            {
                int weight = row.Trials.Length;
                model += weight * row.Error * row.Error;
                constant += weight * Math.Pow(row.Value - ((sum - (weight * row.Value)) / (results - weight)), 2);
                count++;
            }
        }

        double fitted = fit.Models[0].Uncertainty?.Posterior.DegreesOfFreedom ?? 0;
        return count >= Heuristics.FewestToCompare && model * (1 + (Heuristics.ChanceGain * fitted / count)) > constant
            && constant > 1e-20 * count * fit.Data.Scale.Variance;
    }
}
