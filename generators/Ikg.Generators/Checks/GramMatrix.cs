namespace Ikg.Generators.Checks;

/// <summary>A kernel's values on some points. Its tests leave room for far more than rounding.</summary>
internal sealed class GramMatrix
{
    /// <summary>Published approximations of special functions are good to about 1e-7.</summary>
    private const double Tolerance = 1e-5;

    private readonly double[][] _rows;
    private readonly double _largest;

    /// <summary>Samples a kernel; a null entry is one at which it throws.</summary>
    public GramMatrix(int size, Func<int, int, double?> entry)
    {
        _rows = [.. Enumerable.Range(0, size)
            .Select(i => Enumerable.Range(0, size).Select(j => entry(i, j) ?? double.NaN).ToArray())];
        _largest = _rows.SelectMany(row => row).Aggregate(0.0, (largest, value) => Math.Max(largest, Math.Abs(value)));
    }

    public bool IsFinite => _largest < double.PositiveInfinity;

    public bool IsSymmetric => Pairs.All(p => Math.Abs(_rows[p.I][p.J] - _rows[p.J][p.I]) <= Tolerance * _largest);

    /// <summary>Whether the points are neither all alike nor all unrelated, in which cases any formula would pass.</summary>
    public bool IsTelling => Pairs.Any(p => Correlation(p.I, p.J) < 0.9) && Pairs.Any(p => Correlation(p.I, p.J) > 0.5);

    /// <summary>Tries a Cholesky factorisation, with the tolerance added to the diagonal.</summary>
    public bool IsPositiveSemiDefinite
    {
        get
        {
            double[,] factor = new double[_rows.Length, _rows.Length];
            for (int i = 0; i < _rows.Length && _largest > 0; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double rest = (_rows[i][j] / _largest) + (i == j ? Tolerance : 0);
                    for (int k = 0; k < j; k++)
                    {
                        rest -= factor[i, k] * factor[j, k];
                    }

                    if (i == j && rest <= 0)
                    {
                        return false;
                    }

                    factor[i, j] = i == j ? Math.Sqrt(rest) : rest / factor[j, j];
                }
            }

            return true;
        }
    }

    private IEnumerable<(int I, int J)> Pairs =>
        Enumerable.Range(0, _rows.Length).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)));

    private double Correlation(int i, int j) => _rows[i][j] / Math.Sqrt(_rows[i][i] * _rows[j][j]);
}
