using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>Square matrices of a few rows, stored by rows, for which a <see cref="CholeskyFactor"/> is too heavy.</summary>
internal static class SmallMatrix
{
    /// <summary>The diagonal block of a larger matrix that starts at row <paramref name="first"/>.</summary>
    public static double[] Part(ReadOnlySpan<double> matrix, int stride, int first, int size)
    {
        double[] part = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            matrix.Slice(((first + row) * stride) + first, size).CopyTo(part.AsSpan(row * size));
        }

        return part;
    }

    /// <summary>The lower-triangular factor L of a positive definite matrix L Lᵀ.</summary>
    public static double[] Factorise(double[] matrix, int size)
    {
        double[] lower = new double[matrix.Length];
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                double rest = matrix[(i * size) + k] - Dense.Dot(lower.AsSpan(i * size, k), lower.AsSpan(k * size));
                lower[(i * size) + k] = k < i ? rest / lower[k * (size + 1)] : Math.Sqrt(rest);
            }
        }

        return lower;
    }

    /// <summary>
    /// Inverts a positive definite matrix in place by Gauss–Jordan elimination, and returns its log determinant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Invert(Span<double> matrix, int size)
    {
        double logDeterminant = 0;
        for (int k = 0; k < size; k++)
        {
            Span<double> pivotRow = matrix.Slice(k * size, size);
            double pivot = pivotRow[k];
            (logDeterminant, pivotRow[k]) = (logDeterminant + Math.Log(pivot), 1);
            foreach (ref double entry in pivotRow)
            {
                entry /= pivot;
            }

            for (int i = 0; i < size; i++)
            {
                Span<double> row = matrix.Slice(i * size, i == k ? 0 : size);
                double factor = matrix[(i * size) + k];
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] = (j == k ? 0 : row[j]) - (factor * pivotRow[j]);
                }
            }
        }

        return logDeterminant;
    }
}
