namespace Ikg.Tests;

/// <summary>Assertions with a relative tolerance, which xunit lacks.</summary>
internal static class Near
{
    /// <summary>Within <paramref name="tolerance"/> × the larger of the expected size and <paramref name="scale"/>.</summary>
    public static void Equal(double expected, double actual, double tolerance, double scale = 0) => Assert.True(
        Math.Abs(expected - actual) <= tolerance * Math.Max(Math.Abs(expected), scale),
        $"Expected {expected:R}, got {actual:R}.");

    /// <summary>Each entry within <paramref name="tolerance"/> × the expected vector's norm.</summary>
    public static void Equal(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count, actual.Count);
        double norm = Math.Sqrt(expected.Sum(value => value * value));
        Assert.All(expected.Zip(actual), pair => Equal(pair.First, pair.Second, tolerance, norm));
    }

    /// <summary>The gradient by central differences.</summary>
    public static double[] Differences(Func<double[], double> function, double[] at, double step = 1e-6) =>
    [
        .. at.Select((value, j) =>
        {
            double[] above = [.. at], below = [.. at];
            (above[j], below[j]) = (value + step, value - step);
            return (function(above) - function(below)) / (2 * step);
        }),
    ];
}
