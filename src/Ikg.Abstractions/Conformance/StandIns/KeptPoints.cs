namespace Ikg.Checks;

/// <summary>A copy of a block of points, which unlike the block can be kept in a closure.</summary>
internal sealed class KeptPoints
{
    private readonly double[] _values;

    public KeptPoints(PointBlock points)
    {
        (Count, Dimension, _values) = (points.Count, points.Dimension, new double[points.Count * points.Dimension]);
        for (int j = 0; j < Dimension; j++)
        {
            points.Column(j).CopyTo(_values.AsSpan(j * Count));
        }
    }

    public int Count { get; }

    public int Dimension { get; }

    public PointBlock Block => new(_values, Count, Dimension, Count);

    public double[] this[int point] => [.. Enumerable.Range(0, Dimension).Select(j => _values[(j * Count) + point])];
}
