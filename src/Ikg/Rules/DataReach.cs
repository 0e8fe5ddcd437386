using Ikg.Posteriors;

namespace Ikg.Rules;

/// <summary>Where each alternative has results, covariate by covariate.</summary>
internal sealed class DataReach(Posterior posterior)
{
    /// <summary>The share of a range that results reach across: at least this, and more while they are few.</summary>
    private const double Least = 0.12, OverCount = 3;

    private readonly double[][][] _positions =
    [
        .. posterior.Form.Problem.Alternatives.Select((_, a) => posterior.Form.Problem.Covariates
            .Select((covariate, j) =>
            posterior.PointsOf(a).Column(j).ToArray().Select(covariate.Position).Order().ToArray()).ToArray()),
    ];

    /// <summary>
    /// The first covariate in which a point is far from all of an alternative's results; null if there is none.
    /// </summary>
    public int? FarIn(int alternative, ReadOnlySpan<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            (Covariate covariate, double[] seen) = (posterior.Form.Space[j], _positions[alternative][j]);
            double position = covariate.Position(x[j]);
            if (seen.Length > 0 && covariate.Width > 0 && Array.BinarySearch(seen, position) is < 0 and int miss)
            {
                double gap = Math.Min(Math.Abs(position - seen[Math.Max(0, ~miss - 1)]), Math.Abs(
                    position - seen[Math.Min(~miss, seen.Length - 1)]));
                double reach = covariate.Kind == CovariateKind.Categorical ? 0 : Math.Max(Least, OverCount / seen.Length);
                if (gap > reach * covariate.Extent)
                {
                    return j;
                }
            }
        }

        return null;
    }
}
