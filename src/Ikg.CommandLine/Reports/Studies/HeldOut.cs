using Ikg.CommandLine.Summaries;
using Ikg.Posteriors;
using MathNet.Numerics.Distributions;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>How well one alternative's results are predicted when each is left out in turn.</summary>
/// <param name="Errors">The result at each point, replicates pooled, against its prediction.</param>
/// <param name="FitsNoise">Whether the fit took noise for detail, which hides it from the errors.</param>
internal sealed record HeldOut(LeftOut[] Errors, bool FitsNoise)
{
    private const int FewestToJudge = 10;

    public int Count => Errors.Length;

    public IEnumerable<double> Observed => Errors.Select(each => each.Value);

    public IEnumerable<double> Predicted => Errors.Select(each => each.Value - each.Error);

    /// <summary>The root mean square error.</summary>
    public double TypicalError => Math.Sqrt(Mean(Errors.Select(error => error.Error * error.Error)));

    /// <summary>The errors' size in the model's own standard deviations: about 1 if its uncertainty is right.</summary>
    public double Surprise => Math.Sqrt(Mean(Scores.Select(score => score * score)));

    public double Coverage => Mean(Scores.Select(score => score <= CurvesSection.Band ? 1.0 : 0));

    public string Verdict
    {
        get
        {
            if (Count < FewestToJudge)
            {
                return "Too few points to judge.";
            }

            if (FitsNoise)
            {
                return "Overconfident: the results scatter more than the stated noise allows, and the fit took that for detail.";
            }

            // A verdict needs a misfit that is both large enough to matter and unlikely to be chance.
            double below = ChiSquared.CDF(Count, Math.Min(Surprise * Surprise, 1e6) * Count);
            int outliers = Scores.Count(score => score > Normal.InvCDF(0, 1, 1 - (0.001 / Count)));
            string spread = Surprise > 1.25 && below > 0.995
                    ? "Overconfident: the errors are larger than the bands allow. Check a stated noise, or try a rougher kernel."
                : Surprise < 0.75 && below < 0.005
                    ? "Cautious: the errors are smaller than the bands allow, so the choices may be surer than shown."
                : "Sound: it errs about as much as it expects.";
            return outliers == 0 ? spread : $"{spread} Far from its prediction: {Wording.Count(outliers, "point")}.";
        }
    }

    private IEnumerable<double> Scores => Errors.Select(error => Math.Abs(error.Error) / Math.Sqrt(error.Variance));

    /// <summary>One for each alternative.</summary>
    public static HeldOut[] Of(DecisionRule rule) =>
        [.. rule.Belief.LeaveOneOut().Select((errors, a) => new HeldOut(errors, Doubts.FitsNoise(rule, a)))];

    private static double Mean(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Average();
}
