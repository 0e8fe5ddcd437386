using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

// The uncertainty of an average over cases, which needs the covariances between points.
internal abstract partial class Belief
{
    /// <summary>The posterior variance of Σᵢ weights[i] θ(sites[i]), in time quadratic in the sites.</summary>
    public abstract double VarianceOfSum(SiteBlock sites, ReadOnlySpan<double> weights);

    /// <summary>The prior's wᵀ K w, less what the results explain of it.</summary>
    /// <param name="prior">wᵀ K w.</param>
    /// <param name="factor">The factor of the results' covariance.</param>
    /// <param name="ties">Each result's prior covariance with the sum, padded. It is overwritten.</param>
    protected static double Unexplained(double prior, CholeskyFactor factor, Span<double> ties)
    {
        factor.SolveLower(ties);
        return Math.Max(0, prior - Dense.Dot(ties[..factor.Count], ties));
    }
}

internal sealed partial class JointBelief
{
    public override double VarianceOfSum(SiteBlock sites, ReadOnlySpan<double> weights)
    {
        double[] within = new double[sites.Count], ties = new double[_posterior.Factor.PaddedCount];
        Tie(sites, sites, weights, within);
        Tie(_posterior.Sites.Block, sites, weights, ties);
        return Unit * Unexplained(Dense.Dot(within, weights), _posterior.Factor, ties);
    }

    private void Tie(SiteBlock rows, SiteBlock sites, ReadOnlySpan<double> weights, Span<double> ties)
    {
        const int Step = 32;
        double[] block = new double[Step * sites.Count];
        for (int first = 0; first < rows.Count && sites.Count > 0; first += Step)
        {
            SiteBlock part = rows.Slice(first, Math.Min(Step, rows.Count - first));
            Prior.Evaluate(part, sites, block, sites.Count);
            for (int i = 0; i < part.Count; i++)
            {
                ties[first + i] = Dense.Dot(block.AsSpan(i * sites.Count, sites.Count), weights);
            }
        }
    }
}

internal sealed partial class SeparateBelief
{
    public override double VarianceOfSum(SiteBlock sites, ReadOnlySpan<double> weights)
    {
        using var sorted = new SitesByAlternative(sites, Posteriors.Length);
        double variance = 0;
        foreach (Posterior posterior in Posteriors)
        {
            ReadOnlySpan<int> places = sorted.PlacesOf(posterior.Alternative);
            if (places.IsEmpty)
            {
                continue;
            }

            PointBlock points = sorted.PointsOf(posterior.Alternative);
            double[] own = new double[places.Length], within = new double[places.Length];
            double[] ties = new double[posterior.Factor.PaddedCount];
            Entrywise.Gather(weights, places, own);
            KernelSums.Add(Form.Kernel, posterior.Parameters.Kernel, points, own, points, within);
            KernelSums.Add(Form.Kernel, posterior.Parameters.Kernel, points, own, posterior.Locations.Block, ties);
            variance += posterior.Parameters.Variance * Unexplained(Dense.Dot(within, own), posterior.Factor, ties);
        }

        return variance;
    }
}
