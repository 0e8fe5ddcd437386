namespace Ikg;

/// <summary>
/// A view of points stored one covariate after another, so that a vector load takes one covariate of several points.
/// Covariate <c>j</c> of point <c>i</c> is <c>Values[j * Stride + i]</c>.
/// </summary>
public readonly ref struct PointBlock
{
    /// <summary>Views <paramref name="count"/> points of <paramref name="dimension"/> covariates.</summary>
    /// <param name="values">The coordinates. Nothing past the last point's last covariate is read.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="dimension">The number of covariates.</param>
    /// <param name="stride">The distance from one covariate of a point to its next, at least the count.</param>
    public PointBlock(ReadOnlySpan<double> values, int count, int dimension, int stride)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfLessThan(stride, count);
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, ((dimension - 1L) * stride) + count, nameof(values));
        Values = values;
        Count = count;
        Dimension = dimension;
        Stride = stride;
    }

    /// <summary>Views the single point <paramref name="x"/>.</summary>
    /// <param name="x">The point's covariates.</param>
    public PointBlock(ReadOnlySpan<double> x)
        : this(x, 1, x.Length, 1)
    {
    }

    /// <summary>The coordinates.</summary>
    public ReadOnlySpan<double> Values { get; }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The number of covariates.</summary>
    public int Dimension { get; }

    /// <summary>The distance in <see cref="Values"/> from one covariate of a point to its next.</summary>
    public int Stride { get; }

    /// <summary>One covariate of one point.</summary>
    public double this[int point, int covariate] => Column(covariate)[point];

    /// <summary>One covariate of every point.</summary>
    public ReadOnlySpan<double> Column(int covariate) => Values.Slice(covariate * Stride, Count);

    /// <summary>The <paramref name="count"/> points from <paramref name="start"/> on.</summary>
    public PointBlock Slice(int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Count - start);
        return new PointBlock(Values[start..], count, Dimension, Stride);
    }

    /// <summary>Copies one point's covariates into <paramref name="x"/>.</summary>
    public void CopyPoint(int point, Span<double> x)
    {
        for (int j = 0; j < Dimension; j++)
        {
            x[j] = this[point, j];
        }
    }
}
