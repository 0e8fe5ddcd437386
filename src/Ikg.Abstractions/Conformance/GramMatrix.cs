using System.Runtime.CompilerServices;

namespace Ikg.Checks;

internal static class GramMatrix
{
    /// <summary>Far above what rounding does to an eigenvalue, as a share of the largest entry.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>A Cholesky factor exists just when no eigenvalue is below minus the shift. Overwrites the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsPositiveSemiDefinite(double[] matrix, int size)
    {
        double shift = (Tolerance * Math.Max(matrix.Max(), -matrix.Min())) + double.Epsilon;
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.AsSpan(i * size, size);
            for (int j = 0; j <= i; j++)
            {
                double rest = row[j];
                for (int k = 0; k < j; k++)
                {
                    rest -= row[k] * matrix[(j * size) + k];
                }

                row[j] = j < i ? rest / matrix[(j * size) + j] : Math.Sqrt(rest + shift);
            }

            if (!(row[i] > 0))
            {
                return false;
            }
        }

        return true;
    }
}
