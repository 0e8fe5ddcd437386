using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>The part of a posterior mean that comes from the data.</summary>
internal static class KernelSums
{
    /// <summary>
    /// Adds Σᵢ weights[i] k(rows[i], points[j]) to <c>result[j]</c>. For one point, the vectors run along the rows.
    /// </summary>
    public static void Add(
        IKernel kernel,
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        ReadOnlySpan<double> weights,
        PointBlock points,
        Span<double> result)
    {
        if (points.Count != 1)
        {
            kernel.AddWeightedRows(parameters, rows, weights, points, result);
            return;
        }

        using var covariances = new Scratch(rows.Count);
        kernel.Evaluate(parameters, points, rows, covariances.Span, rows.Count);
        result[0] += Dense.Dot(covariances.Span, weights);
    }
}
