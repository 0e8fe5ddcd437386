namespace Ikg.Checks;

/// <summary>Points held both one by one and as a block, whose padding is NaN so that a stray read shows.</summary>
internal sealed class TestPoints(double[][] points)
{
    private const int Padding = 3;

    private readonly double[] _columns =
    [
        .. Enumerable.Range(0, points[0].Length)
            .SelectMany(j => points.Select(x => x[j]).Concat(Enumerable.Repeat(double.NaN, Padding))),
    ];

    public double[][] Each => points;

    public int Count => points.Length;

    public PointBlock Block => new(_columns, Count, points[0].Length, Count + Padding);
}
