using Ikg.Numerics;
using MathNet.Numerics.Distributions;

namespace Ikg.Fitting;

/// <summary>
/// The normal approximation to the posterior of some effects ξ, whose prior is standard normal. With g and H the gradient and
/// information of the −log likelihood, its precision is H + I, and its mean is a Newton step from ξ.
/// </summary>
internal sealed class LaplaceApproximation
{
    private readonly CholeskyFactor _precision;

    public LaplaceApproximation(Score score, double[] effects)
    {
        _precision = CholeskyFactor.OfIdentityPlus(score.Information, effects.Length);
        (Effects, Gradient, Loss) =
            (effects, [.. score.Gradient.Zip(effects, (slope, effect) => slope + effect)], score.Loss + Penalty(effects));
        Errors = score.Errors;
        ExpectedGain = 0.5 * Dense.Dot(Gradient, Solve(Gradient));
    }

    public double[] Effects { get; }

    /// <summary>See <see cref="Score.Errors"/>.</summary>
    public IReadOnlyList<double> Errors { get; }

    /// <summary>g + ξ, the gradient of the loss.</summary>
    public double[] Gradient { get; }

    /// <summary>−log of the likelihood times the prior at ξ.</summary>
    public double Loss { get; }

    /// <summary>By how much a Newton step should lower the loss.</summary>
    public double ExpectedGain { get; }

    /// <summary>The logarithm of the likelihood averaged over the prior, if ξ is the mode: −loss − ½ log |H + I|.</summary>
    public double LogEvidence => -Loss - (0.5 * _precision.LogDeterminant());

    /// <summary>How many effects the data settle: tr H (H + I)⁻¹.</summary>
    public double DegreesOfFreedom => Effects.Length - InverseTiles.Diagonal(_precision).Sum();

    public static double Penalty(double[] effects) => 0.5 * Dense.Dot(effects, effects);

    /// <summary>(H + I)⁻¹ times a vector.</summary>
    public double[] Solve(double[] vector)
    {
        double[] solved = new double[_precision.PaddedCount];
        vector.CopyTo(solved, 0);
        _precision.SolveLower(solved);
        _precision.SolveUpper(solved);
        return solved[..vector.Length];
    }

    /// <summary>A draw of the effects' departure from ξ.</summary>
    public double[] DrawDeparture(Random random)
    {
        double[] draw = new double[_precision.PaddedCount];
        Normal.Samples(random, draw, 0, 1);
        _precision.SolveUpper(draw);
        return draw[..Effects.Length];
    }
}
