namespace Ikg.Tests;

/// <summary>The reference cases' varying noise: 0.01 (1.5^(d−1) + θ).</summary>
[Variance("reference-noise")]
internal sealed partial class ReferenceNoise
{
    public static double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double bowl = 0, ripple = 1;
        for (int j = 0; j < x.Length; j++)
        {
            bowl += x[j] * x[j] / 4000;
            ripple *= Math.Cos(x[j] / Math.Sqrt((alternative + 1) * (j + 1)));
        }

        return 0.01 * (bowl + (Math.Pow(1.5, x.Length - 1) * (1 - ripple)));
    }
}

[Cost("reference-cost")]
internal sealed partial class ReferenceCost
{
    public static double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double distance = 0;
        foreach (double value in x)
        {
            distance += (value - 5) * (value - 5);
        }

        return Math.Pow(2, 2 - alternative) * (1 + (distance / (10 * x.Length)));
    }
}

/// <summary>Non-stationary, so that k(x, x) has a gradient.</summary>
[Kernel("growing")]
internal sealed partial class GrowingKernel
{
    [Hyperparameter(0.05, 20)]
    public double Width { get; init; } = 0.5;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double distance = 0;
        for (int j = 0; j < x.Length; j++)
        {
            distance += (x[j] - y[j]) * (x[j] - y[j]);
        }

        return (1 + x[0]) * (1 + y[0]) * Math.Exp(-distance / (2 * Width * Width));
    }
}

/// <summary>In the user's units, with first guesses that suit only ranges near 1.</summary>
[Kernel("own-widths")]
internal sealed partial class OwnWidthsKernel
{
    [Hyperparameter(0.05, 5000)]
    public double[] Widths { get; init; } = [1, 1];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double distance = 0;
        for (int j = 0; j < x.Length; j++)
        {
            distance += Math.Pow((x[j] - y[j]) / Widths[j], 2);
        }

        return Math.Exp(-distance / 2);
    }
}

[Cost("two-only")]
internal sealed partial class TwoOnlyCost
{
    private static double Evaluate(int alternative, ReadOnlySpan<double> x) =>
        alternative switch { 0 => 1, 1 => 2 + x[0], _ => throw new ArgumentOutOfRangeException(nameof(alternative)) };
}

[Kernel("indefinite")]
internal sealed partial class IndefiniteKernel
{
    /// <summary>Valid at the default, so the build cannot know.</summary>
    public double Power { get; init; } = 2;

    private double Correlation(double r) => Math.Exp(-Math.Pow(r, Power));
}

[PriorMean("ramp")]
internal sealed partial class RampMean
{
    [Hyperparameter(-10, 10)]
    public double Slope { get; init; }

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Slope * x[0];
}

[Variance("ramp")]
internal sealed partial class RampVariance
{
    [Hyperparameter(0.0001, 10)]
    public double Level { get; init; } = 0.02;

    /// <summary>Up to here there is no noise.</summary>
    public double From { get; init; } = -1;

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Level * Math.Max(0, x[0] - From);
}

[Cost("ramp")]
internal sealed partial class RampCost
{
    public double Start { get; init; } = 1;

    public double Slope { get; init; } = 1;

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Start + (Slope * x[0]);
}
