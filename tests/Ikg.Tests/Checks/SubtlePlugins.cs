namespace Ikg.Tests.Checks;

/// <summary>A covariance up to an exponent of 2.</summary>
[Kernel("check-fitted-power")]
internal sealed partial class FittedPower
{
    [Hyperparameter(0.1, 5)]
    public double Exponent { get; init; } = 1.5;

    private double Correlation(double r) => Math.Exp(-Math.Pow(r, Exponent));
}

/// <summary>Keeps a copy of its hyperparameter by a way that the build cannot follow.</summary>
[Kernel("check-copying")]
internal sealed partial class Copying
{
    private readonly Box _box = new();

    [Hyperparameter(0.1, 10)]
    public double Rate { get; init => field = _box.Keep(value); } = 1;

    private double Correlation(double r) => Math.Exp(-(Rate + _box.Value) * r);
}

/// <summary>Has a width that is no setting, set by a way that the build cannot follow.</summary>
[Kernel("check-boxed")]
internal sealed partial class Boxed
{
    private readonly Box _box = new();

    public Boxed With(double width) => _box.Keep(width) > 0 ? this : throw new ArgumentOutOfRangeException(nameof(width));

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Math.Exp(-Math.Abs(x[0] - y[0]) / _box.Value);
}

internal sealed class Box
{
    public double Value { get; private set; } = 1;

    public double Keep(double value) => Value = value;
}

[PriorMean("check-allocating")]
internal sealed partial class Allocating
{
    [Derivative(nameof(z), nameof(Growth))]
    internal static double Growth(double z) => Enumerable.Repeat(z, 3).Select(Math.Exp).ToList().Average();

    private static double Evaluate(int alternative, ReadOnlySpan<double> x) => Growth(x[0]);
}

[PriorMean("check-sigmoid")]
internal sealed partial class Sigmoid
{
    private static double Evaluate(int alternative, ReadOnlySpan<double> x) => 1 / (1 + Math.Exp(900 - x[0]));
}

[Cost("check-reciprocal")]
internal sealed partial class Reciprocal
{
    private static double Evaluate(int alternative, ReadOnlySpan<double> x) => 1 / x[0];
}

/// <summary>The logarithm is infinite at 0, and the power is not.</summary>
[Kernel("check-power-warp")]
internal sealed partial class PowerWarp
{
    [Hyperparameter(0.1, 5)]
    public double Power { get; init; } = 1.5;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        Math.Exp(-Math.Pow(Math.Exp(Power * Math.Log(x[0])) - Math.Exp(Power * Math.Log(y[0])), 2) / 50);
}
