namespace Ikg.Acquisition;

/// <summary>
/// Finds the subset of a few results that gains most for its cost. With C their covariance and G as <see cref="GapSample.Gains"/>
/// gives it, a subset gains tr C⁻¹ G, which is summed by conditioning on one result after another.
/// </summary>
internal sealed class GroupChoice(double[] costs, double[] logFactors)
{
    /// <summary>The best subset, as a bit for each member.</summary>
    public int Members { get; private set; }

    /// <summary>The logarithm of its gain over its cost, plus its members' least factor.</summary>
    public double Score { get; private set; } = double.NegativeInfinity;

    /// <summary>Tries every subset. Both matrices are by rows.</summary>
    public void Search(ReadOnlySpan<double> covariances, ReadOnlySpan<double> gains) => Extend(covariances, gains, 0, 0, 0, 0, 0);

    private void Extend(
        ReadOnlySpan<double> covariances,
        ReadOnlySpan<double> gains,
        int from,
        int members,
        double gain,
        double cost,
        double logFactor)
    {
        int size = costs.Length;
        Span<double> nextCovariances = stackalloc double[size * size], nextGains = stackalloc double[size * size];
        for (int s = from; s < size; s++)
        {
            double variance = covariances[s * (size + 1)], own = gains[s * (size + 1)];
            (double total, double spent, double factor) =
                (gain + (own / variance), cost + costs[s], Math.Min(logFactor, logFactors[s]));
            if (!(variance > 0) || double.IsNegativeInfinity(factor))
            {
                continue;
            }

            if (Math.Log(total / spent) + factor is var score && score > Score)
            {
                (Members, Score) = (members | (1 << s), score);
            }

            for (int t = s + 1; t < size; t++)
            {
                for (int u = s + 1; u < size; u++)
                {
                    (double onT, double onU) = (covariances[(s * size) + t] / variance, covariances[(s * size) + u] / variance);
                    nextCovariances[(t * size) + u] = covariances[(t * size) + u] - (onT * onU * variance);
                    nextGains[(t * size) + u] =
                        gains[(t * size) + u] - (onT * gains[(s * size) + u]) - (onU * gains[(s * size) + t]) + (onT * onU * own);
                }
            }

            Extend(nextCovariances, nextGains, s + 1, members | (1 << s), total, spent, factor);
        }
    }
}
