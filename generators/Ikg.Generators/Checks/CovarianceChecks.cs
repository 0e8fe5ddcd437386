using Ikg.Generators.Diagnostics;

namespace Ikg.Generators.Checks;

/// <summary>
/// Checks a general kernel. It does not say for what dimension or range it is meant, so it is wrong only if it is sound for none:
/// min(x, y) is a covariance for positive numbers alone, and 1 − |x − y| only on a short line.
/// </summary>
internal static class CovarianceChecks
{
    private const int LargestDimension = 8;
    private const int Points = 16;

    private static readonly (double Min, double Max)[] _ranges =
        [(0, 1), (1, 10), (-1, 1), (0, 0.1), (10, 100), (0, 0.01), (100, 1000), (0, 0.001), (1000, 10000)];

    private static readonly int[] _levelCounts = [2, 3, 5];

    private static readonly int[] _primes = [2, 3, 5, 7, 11, 13, 17, 19];

    public static Finding? Find(Interpreter kernel)
    {
        int[] dimensions =
        [
            .. Enumerable.Range(1, LargestDimension).Where(d => _ranges.Any(range => Runs(kernel, Point(0, d, range)))),
        ];

        // Arrays with an entry for each covariate say which dimension is meant: the largest that they allow.
        if (dimensions.Length > 0 && dimensions.Last() < LargestDimension)
        {
            dimensions = [dimensions.Last()];
        }

        Finding? first = null;
        foreach (int dimension in dimensions)
        {
            Finding? found = null;
            foreach (var range in _ranges)
            {
                double[][] points = [.. Enumerable.Range(0, Points).Select(i => Point(i, dimension, range))];
                var gram = new GramMatrix(Points, (i, j) => kernel.IsReliable ? kernel.Covariance(points[i], points[j]) : null);
                if (gram is { IsFinite: true, IsSymmetric: true, IsPositiveSemiDefinite: true })
                {
                    if (gram.IsTelling)
                    {
                        return null;
                    }
                }
                else if (gram.IsFinite)
                {
                    found ??= new(
                        gram.IsSymmetric ? FormulaDiagnostics.NotPositiveSemiDefinite : FormulaDiagnostics.Asymmetric,
                        $"{Points} points between {range.Min} and {range.Max} in dimension {dimension}");
                }
            }

            if (found is null || (kernel.HasSteps && IsSoundOnLevels(kernel, dimension)))
            {
                return null;
            }

            first ??= found;
        }

        return first;
    }

    /// <summary>A kernel that tells levels apart need be a covariance only on whole numbers.</summary>
    private static bool IsSoundOnLevels(Interpreter kernel, int dimension)
    {
        GramMatrix[] grams = [.. _levelCounts.Select(OnLevels).Where(gram => gram.IsFinite)];
        return grams.Length > 0 && grams.All(gram => gram.IsSymmetric && gram.IsPositiveSemiDefinite);

        GramMatrix OnLevels(int count)
        {
            double[][] points =
                [.. Enumerable.Range(0, Points).Select(i => Point(i, dimension, (0, count)).Select(Math.Floor).ToArray())];
            return new GramMatrix(Points, (i, j) => kernel.Covariance(points[i], points[j]));
        }
    }

    private static bool Runs(Interpreter kernel, double[] x) => kernel.Covariance(x, x) is not null;

    /// <summary>Points of a Kronecker sequence, which spread evenly in any dimension.</summary>
    private static double[] Point(int index, int dimension, (double Min, double Max) range) =>
        [.. _primes.Take(dimension)
            .Select(prime => range.Min + ((range.Max - range.Min) * ((index + 1) * Math.Sqrt(prime) % 1)))];
}
