using Ikg.Fitting;
using Ikg.Posteriors;
using MathNet.Numerics.Distributions;

namespace Ikg.Diagnosis;

/// <summary>How well one alternative's results are predicted when each is left out in turn.</summary>
/// <param name="Errors">The result at each point, replicates pooled, against its prediction.</param>
/// <param name="FitsNoise">Whether the fit took noise for detail, which hides it from the errors.</param>
internal sealed record HeldOut(LeftOut[] Errors, bool FitsNoise)
{
    /// <summary>Below this share of a range, hardly any two samples are correlated, and a fit has no slope to follow.</summary>
    public const double ShortestLengthScale = 0.01;

    private const int FewestToJudge = 10;

    public int Count => Errors.Length;

    public bool CanJudge => Count >= FewestToJudge;

    /// <summary>The errors' size in the model's own standard deviations: about 1 if its uncertainty is right.</summary>
    public double Surprise => Math.Sqrt(Errors.Select(error => error.Score * error.Score).DefaultIfEmpty(double.NaN).Average());

    /// <summary>Why the model is too sure of this alternative, or null if it does not seem to be.</summary>
    public string? Overconfidence => !CanJudge ? null
        : FitsNoise ? "the results scatter more than the stated noise allows, and the fit took that for detail."
        : Surprise > 1.25 && Below > 0.995 ? "the errors are larger than the bands allow. Check a stated noise or kernel."
        : null;

    public bool IsCautious => CanJudge && Surprise < 0.75 && Below < 0.005;

    /// <summary>The chance of smaller errors. A verdict needs a misfit that is unlikely as well as large.</summary>
    private double Below => ChiSquared.CDF(Count, Math.Min(Surprise * Surprise, 1e6) * Count);

    /// <summary>One for each alternative.</summary>
    public static HeldOut[] Of(Posterior posterior, LeftOut[][] errors) =>
        [.. errors.Select((own, a) => new HeldOut(own, HasFittedNoise(posterior, a)))];

    /// <summary>Under a stated noise that is too low, one of the processes shortens until it can follow the scatter.</summary>
    private static bool HasFittedNoise(Posterior posterior, int alternative)
    {
        bool IsTooShort(double[] kernel) => posterior.Form.KernelParameters.Zip(kernel).Any(each =>
            (each.First.LengthScaleOf ?? each.First.LengthOf) is int j
            && each.Second < ShortestLengthScale * posterior.Form.Space[j].Extent);

        return posterior.Form.Problem is { Noise: not null, Prior.Fit: true }
            && (IsTooShort([.. posterior.Prior.Own[alternative].Kernel])
                || posterior.Prior.Processes.Any(process => IsTooShort(process.Kernel)));
    }
}
