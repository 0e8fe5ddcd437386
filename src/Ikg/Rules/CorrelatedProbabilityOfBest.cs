using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Problems;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Ikg.Rules;

/// <summary>
/// Which of several correlated normal variables is best, and by how much the favourite is expected to fall short. The rivals'
/// leads are straight lines in the closest one's, so that direction is integrated exactly, and the rest on fixed points.
/// </summary>
internal static class CorrelatedProbabilityOfBest
{
    /// <summary>Standard deviations beyond which a rival's chance, 1e-9, is left out.</summary>
    private const double Reach = 6;

    /// <summary>Two rivals leave one direction, which few points cover well.</summary>
    private const int FewPoints = 64, ManyPoints = 512;

    private static readonly double[] InOneDirection = Deviates(FewPoints, 1), InMany = Deviates(ManyPoints, Limits.Alternatives);

    /// <summary>Fills in each variable's probability of being best, and returns the favourite's expected shortfall.</summary>
    /// <param name="means">The means.</param>
    /// <param name="covariances">The covariances by rows, over the square of <paramref name="scale"/>.</param>
    /// <param name="favourite">The index of the best mean.</param>
    /// <param name="scale">Positive if large is best, and negative if small is.</param>
    /// <param name="probabilities">Receives the probabilities.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Resolve(
        ReadOnlySpan<double> means, ReadOnlySpan<double> covariances, int favourite, double scale, Span<double> probabilities)
    {
        var leads = new Leads(covariances, means.Length, favourite);
        Span<int> rivals = stackalloc int[means.Length];
        Span<double> distances = stackalloc double[means.Length];
        int count = 0;
        for (int a = 0; a < means.Length; a++)
        {
            (rivals[count], distances[count]) = (a, (means[favourite] - means[a]) / (scale * Math.Sqrt(leads[a, a])));
            count += a != favourite && distances[count] < Reach ? 1 : 0;
        }

        probabilities.Clear();
        probabilities[favourite] = count == 0 ? 1 : 0;
        if (count == 0)
        {
            return 0;
        }

        // The favourite is the last line, with a lead of 0 in every direction.
        distances[..count].Sort(rivals[..count]);
        rivals[count] = favourite;
        int lines = count + 1, points = count switch { 1 => 1, 2 => FewPoints, _ => ManyPoints };
        double[] deviates = count == 2 ? InOneDirection : InMany;
        using var scratch = new Scratch(lines * (count + 2));
        Span<double> heights = scratch.Span[..lines], shares = scratch.Span.Slice(lines, lines);
        Span<double> factor = scratch.Span[(2 * lines)..];
        int rank = Factorise(leads, rivals[..count], factor);
        shares.Clear();
        double shortfall = 0;
        for (int point = 0; point < points; point++)
        {
            for (int r = 0; r < lines; r++)
            {
                heights[r] = (means[rivals[r]] - means[favourite]) / scale;
            }

            for (int k = 1; k < rank; k++)
            {
                TensorPrimitives.MultiplyAdd(
                    factor.Slice(k * lines, lines), deviates[((k - 1) * points) + point], heights, heights);
            }

            shortfall += Envelope(heights, factor[..lines], shares);
        }

        for (int r = 0; r < lines; r++)
        {
            probabilities[rivals[r]] = shares[r] / points;
        }

        return Math.Abs(scale) * Math.Max(0, shortfall / points);
    }

    /// <summary>
    /// Fills columns of a factor of the leads' covariance, skipping any that adds next to nothing; returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Factorise(Leads leads, ReadOnlySpan<int> rivals, Span<double> factor)
    {
        int lines = rivals.Length + 1, rank = 0;
        factor.Clear();
        for (int pivot = 0; pivot < rivals.Length; pivot++)
        {
            Span<double> column = factor.Slice(rank * lines, lines);
            column.Clear();
            for (int r = pivot; r < rivals.Length; r++)
            {
                column[r] = leads[rivals[r], rivals[pivot]];
            }

            for (int k = 0; k < rank; k++)
            {
                ReadOnlySpan<double> earlier = factor[((k * lines) + pivot)..((k + 1) * lines)];
                TensorPrimitives.MultiplyAdd(earlier, -earlier[0], column[pivot..], column[pivot..]);
            }

            if (column[pivot] > 1e-6 * leads[rivals[pivot], rivals[pivot]])
            {
                TensorPrimitives.Divide(column, Math.Sqrt(column[pivot]), column);
                rank++;
            }
        }

        return rank;
    }

    /// <summary>For a standard normal t, adds each line's chance of being highest, and returns the mean of the highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Envelope(ReadOnlySpan<double> heights, ReadOnlySpan<double> slopes, Span<double> shares)
    {
        const double Far = 40;
        int top = heights.Length - 1;
        for (int r = 0; r < heights.Length; r++)
        {
            top = heights[r] - (Far * slopes[r]) > heights[top] - (Far * slopes[top]) ? r : top;
        }

        double below = 0, density = 0, mean = 0;
        while (top >= 0)
        {
            (int next, double crossing) = (-1, Far);
            for (int r = 0; r < heights.Length; r++)
            {
                double at = slopes[r] > slopes[top] ? (heights[top] - heights[r]) / (slopes[r] - slopes[top]) : Far;
                (next, crossing) = at < crossing ? (r, at) : (next, crossing);
            }

            (double nowBelow, double nowDensity) = next < 0
                ? (1, 0)
                : (Math.Max(below, 0.5 * SpecialFunctions.Erfc(-crossing * Constants.Sqrt1Over2)), Normal.PDF(0, 1, crossing));
            shares[top] += nowBelow - below;
            mean += (heights[top] * (nowBelow - below)) + (slopes[top] * (density - nowDensity));
            (top, below, density) = (next, nowBelow, nowDensity);
        }

        return mean;
    }

    /// <summary>
    /// For each direction in turn, the normal's quantiles, scaled to a variance of exactly 1 and put in the order of a Richtmyer
    /// sequence.
    /// </summary>
    private static double[] Deviates(int points, int directions)
    {
        double[] quantiles = [.. Enumerable.Range(0, points).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / points))];
        double[] deviates = new double[points * directions];
        double size = Math.Sqrt(quantiles.Average(value => value * value));
        foreach ((int direction, int prime) in Primes.All().Take(directions).Index())
        {
            double step = direction == 0 ? 1.0 / points : Math.Sqrt(prime);
            int[] order = [.. Enumerable.Range(0, points)];
            Array.Sort([.. order.Select(i => i * step % 1)], order);
            for (int rank = 0; rank < points; rank++)
            {
                deviates[(direction * points) + order[rank]] = quantiles[rank] / size;
            }
        }

        return deviates;
    }

    /// <summary>The covariance of two alternatives' leads over the favourite.</summary>
    private readonly ref struct Leads(ReadOnlySpan<double> covariances, int count, int favourite)
    {
        private readonly ReadOnlySpan<double> _all = covariances;

        public double this[int a, int b] =>
            _all[(a * count) + b] - _all[(a * count) + favourite] - _all[(b * count) + favourite] + _all[favourite * (count + 1)];
    }
}
