using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Acquisition;

/// <summary>
/// Steers a search away from points that the posterior cannot know are a waste: pending, exact or failing ones.
/// </summary>
internal sealed class Avoidance(ModelForm form, TrialHistory history)
{
    /// <summary>Returns the logarithm of a factor on IKG, which is 0 for most points.</summary>
    public double LogFactor(int alternative, ReadOnlySpan<double> x)
    {
        var site = new Site(alternative, [.. x]);
        return history.IsKnownExactly(site) || history.IsPending(site) ? double.NegativeInfinity : LogReliability(alternative, x);
    }

    /// <summary>
    /// With f failures and s successes nearby this is −4 f² / (f + s). It outgrows any IKG where samples keep failing, yet
    /// stays small and even where a few fail at random.
    /// </summary>
    public double LogReliability(int alternative, ReadOnlySpan<double> x)
    {
        double failures = Nearby(history.Failures, alternative, x);
        return failures == 0 ? 0 : -4 * failures * failures / (failures + Nearby(history.Results, alternative, x));
    }

    private double Nearby(IReadOnlyList<Trial> trials, int alternative, ReadOnlySpan<double> x)
    {
        // A trial counts a little at any distance, so an alternative that fails everywhere is found out quickly.
        const double Radius = 0.15, Everywhere = 0.1;
        double count = 0;
        for (int i = 0; i < trials.Count; i++)
        {
            if (trials[i].Alternative != alternative)
            {
                continue;
            }

            double distance = form.Space.SquaredDistance(x, trials[i].X.AsSpan());
            count += Everywhere + ((1 - Everywhere) * Math.Exp(-0.5 * distance / (Radius * Radius * x.Length)));
        }

        return count;
    }
}
