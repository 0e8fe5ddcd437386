using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// Which modulation should an indoor radio link use? A frame arrives if Rayleigh fading leaves it enough signal and no burst of
/// interference starts while it is on the air. The result is the bits per second delivered by a short train of frames. Under one
/// seed the fading is common and the interference is not.
/// </summary>
internal sealed class RadioLink : Exercise
{
    private const int Frames = 20;
    private const double OverheadSeconds = 120e-6, BurstsPerSecond = 400;

    private static readonly double[] BitRates = [6e6, 12e6, 18e6, 24e6, 36e6, 48e6, 54e6];
    private static readonly double[] NeededDecibels = [4, 7, 9.5, 12.5, 16.5, 20.5, 22];

    public override string Name => "radio-link";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["bpsk 1/2", "qpsk 1/2", "qpsk 3/4", "qam16 1/2", "qam16 3/4", "qam64 2/3", "qam64 3/4"],
        Covariates =
        [
            Covariate.Continuous("metres", 4, 50),
            Covariate.Integer("walls", 0, 4),
            Covariate.Integer("payloadBytes", 200, 1500),
        ],
    };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double seconds = FrameSeconds(alternative, x[2]);
        return 8 * x[2] / seconds * Math.Exp(-NeededGain(alternative, x) - (BurstsPerSecond * seconds));
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Random own = Apart(random, alternative);
        double seconds = FrameSeconds(alternative, x[2]), neededGain = NeededGain(alternative, x);
        int delivered = 0;
        for (int frame = 0; frame < Frames; frame++)
        {
            double inPhase = Gauss(random), quadrature = Gauss(random), nextBurst = Exponential.Sample(own, BurstsPerSecond);
            double gain = ((inPhase * inPhase) + (quadrature * quadrature)) / 2;
            delivered += gain > neededGain && nextBurst > seconds ? 1 : 0;
        }

        return 8 * x[2] * delivered / (Frames * seconds);
    }

    private static double FrameSeconds(int alternative, double bytes) => OverheadSeconds + (8 * bytes / BitRates[alternative]);

    /// <summary>The least power that a frame survives on, as a share of the mean power received.</summary>
    private static double NeededGain(int alternative, ReadOnlySpan<double> x)
    {
        double meanDecibels = 68 - (28 * Math.Log10(x[0])) - (4.5 * x[1]);
        return Math.Pow(10, (NeededDecibels[alternative] - meanDecibels) / 10);
    }
}
