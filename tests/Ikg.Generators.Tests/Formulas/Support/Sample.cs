namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>Points with weights. The block has NaN between its columns, so a read past the last point shows.</summary>
internal sealed class Sample
{
    private const int Gap = 3;

    private readonly double[] _values;
    private readonly int _dimension;

    public Sample(int dimension, params double[][] points)
    {
        (_dimension, Points) = (dimension, points);
        Weights = [.. points.Select((_, i) => Math.Cos(1 + (2 * i)))];
        _values = [.. Enumerable.Range(0, dimension)
            .SelectMany(j => points.Select(p => p[j]).Concat(Enumerable.Repeat(double.NaN, Gap)))];
    }

    public double[][] Points { get; }

    public double[] Weights { get; }

    public int Count => Points.Length;

    public PointBlock Block => new(_values, Count, _dimension, Count + Gap);

    /// <summary>Points in the box from −1 to 2.</summary>
    public static Sample Draw(int dimension, int count, Random random) => new(
        dimension,
        [.. Enumerable.Range(0, count)
            .Select(_ => Enumerable.Range(0, dimension).Select(_ => (3 * random.NextDouble()) - 1).ToArray())]);

    public double WeightedSum(Func<double[], double> function) =>
        Points.Zip(Weights, (point, weight) => weight * function(point)).Sum();
}
