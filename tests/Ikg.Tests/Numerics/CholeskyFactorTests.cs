using Ikg.Numerics;
using Ikg.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Tests.Numerics;

public sealed class CholeskyFactorTests
{
    public static MatrixTheoryData Sizes => [];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Solves_match_a_general_library(int bits, int size, int fromTiles)
    {
        using VectorWidth.Scope width = VectorWidth.Force(bits);
        Matrix<double> root = Matrix<double>.Build.Random(size, size + 3, seed: size), matrix = root.TransposeAndMultiply(root);
        Matrix<double> right = Matrix<double>.Build.Random(size, Tile.Width, seed: 1), expected = matrix.Solve(right);
        CholeskyFactor factor = Factor(matrix, fromTiles);

        double[] vector = [.. right.Column(0), .. Enumerable.Repeat(double.NaN, factor.PaddedCount - size)];
        factor.SolveLower(vector);
        factor.SolveUpper(vector);
        double[] tile = [.. right.ToRowMajorArray(), .. Enumerable.Repeat(double.NaN, (factor.PaddedCount - size) * Tile.Width)];
        factor.SolveLower(tile, 0);
        factor.SolveUpper(tile, 0);

        Near.Equal(expected.Column(0).ToArray(), vector[..size], 1e-10);
        Near.Equal(expected.ToRowMajorArray(), tile[..(size * Tile.Width)], 1e-10);
        Near.Equal(matrix.Cholesky().DeterminantLn, factor.LogDeterminant(), 1e-11, scale: 1);
    }

    [Fact]
    public void Truncating_gives_the_factor_of_the_leading_block()
    {
        Matrix<double> root = Matrix<double>.Build.Random(20, 25, seed: 2), matrix = root.TransposeAndMultiply(root);
        CholeskyFactor factor = Factor(matrix, 0);
        factor.Truncate(11);
        double[] vector = [.. Enumerable.Repeat(1.0, factor.PaddedCount)];
        factor.SolveLower(vector);
        factor.SolveUpper(vector);

        Near.Equal(matrix.SubMatrix(0, 11, 0, 11).Solve(Vector<double>.Build.Dense(11, 1)).ToArray(), vector[..11], 1e-12);
    }

    [Fact]
    public void An_indefinite_row_is_refused_and_changes_nothing()
    {
        var factor = new CholeskyFactor();
        Assert.True(factor.TryAppend([], 4.0, out double _));
        Assert.False(factor.TryAppend([3.0], 2.0, out double _));
        Assert.Equal((1, Math.Log(4)), (factor.Count, factor.LogDeterminant()));
    }

    private static CholeskyFactor Factor(Matrix<double> matrix, int fromTiles)
    {
        var factor = new CholeskyFactor();
        while (factor.Count < fromTiles)
        {
            int first = factor.Count, count = Math.Min(Tile.Width, fromTiles - first);
            Matrix<double> tile = Matrix<double>.Build.Dense(first + Tile.Width, Tile.Width);
            tile.SetSubMatrix(0, 0, matrix.SubMatrix(0, first + count, first, count));
            Assert.True(factor.TryAppend(tile.ToRowMajorArray(), count, out int _));
        }

        for (int i = fromTiles; i < matrix.RowCount; i++)
        {
            Assert.True(factor.TryAppend(matrix.Row(i).ToArray(), matrix[i, i], out double _));
        }

        return factor;
    }

    public sealed class MatrixTheoryData : TheoryData<int, int, int>
    {
        public MatrixTheoryData()
        {
            foreach (int bits in new[] { 128, 256, 512 })
            {
                foreach ((int size, int fromTiles) in
                    new[] { (1, 0), (1, 1), (8, 8), (13, 0), (32, 32), (33, 33), (75, 70), (101, 101) })
                {
                    Add(bits, size, fromTiles);
                }
            }
        }
    }
}
