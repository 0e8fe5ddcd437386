using Ikg.Failures;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Acquisition;

/// <summary>
/// Steers a search away from points that the posterior cannot know are a waste: barred, pending, exact or failing ones.
/// </summary>
internal sealed class AcquisitionPenalty(ModelForm form, TrialHistory history, Availability availability)
{
    /// <summary>
    /// The power of the chance of success that scales a sample's worth. Its expected worth has the first, but a failure leaves
    /// the posterior as it was, so the same point would be tried again.
    /// </summary>
    private const double Caution = 3;

    /// <summary>What each failure at the very same site takes off, for one that no shape explains.</summary>
    private const double Repeat = 4;

    private readonly Dictionary<Site, int> _failures = new(history.UnvaluedFailures.CountBy(trial => trial.Site));

    /// <summary>Returns the logarithm of a factor on IKG, which is 0 for most points.</summary>
    public double LogFactor(int alternative, ReadOnlySpan<double> x, double caution = Caution)
    {
        var site = new Site(alternative, [.. x]);
        return history.IsKnownExactly(site) || history.IsPending(site) ? double.NegativeInfinity
            : LogReliability(alternative, x, caution) - (Repeat * Math.Max(0, _failures.GetValueOrDefault(site) - 1));
    }

    /// <summary>The part of that which a point between those that can be sampled has too.</summary>
    public double LogReliability(int alternative, ReadOnlySpan<double> x, double caution = Caution) =>
        form.Eligibility.Allows(alternative, x)
            ? caution * Math.Log(Math.Max(1 - availability.ChanceOfFailure(alternative, x), 1e-15))
            : double.NegativeInfinity;
}
