using Ikg.Problems;

namespace Ikg.Diagnosis;

/// <summary>
/// A place where an alternative's mean steps from one level to another, which every kernel here draws as a ramp.
/// </summary>
/// <param name="Alternative">The alternative.</param>
/// <param name="X">A point by the step.</param>
/// <param name="Reach">How far the results that show it lie from there, along each covariate and on its scale.</param>
/// <param name="Low">The lower level.</param>
/// <param name="High">The higher.</param>
/// <param name="Share">The part of the two levels' variance that counts.</param>
internal sealed record Jump(int Alternative, double[] X, double[] Reach, double Low, double High, double Share)
{
    /// <summary>What it adds to the variance of a posterior mean. On the ramp, the truth is one of the levels.</summary>
    public double Variance(CovariateSpace space, ReadOnlySpan<double> x, double mean)
    {
        for (int j = 0; j < x.Length; j++)
        {
            if (Math.Abs(space[j].Position(x[j]) - space[j].Position(X[j])) > Reach[j])
            {
                return 0;
            }
        }

        return Share * Math.Max(0, (mean - Low) * (High - mean));
    }
}
