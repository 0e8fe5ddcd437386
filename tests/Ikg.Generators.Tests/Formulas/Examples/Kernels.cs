namespace Examples.Kernels;

[Kernel("gaussian")]
public sealed partial class Gaussian
{
    double Correlation(double r) => Math.Exp(-r * r / 2);
}

[Kernel("matern")]
public sealed partial class Matern
{
    double Correlation(double r)
    {
        double z = Math.Sqrt(5) * r;
        return (1 + z + z * z / 3) * Math.Exp(-z);
    }
}

[Kernel("quadratic")]
public sealed partial class Quadratic
{
    [Hyperparameter(0.1, 100)] public double Shape { get; init; } = 2;

    double Correlation(double r) => Math.Pow(1 + r * r / (2 * Shape), -Shape);
}

[Kernel("powered")]
public sealed partial class Powered
{
    [Hyperparameter(0.1, 2)] public double Power { get; init; } = 0.7;

    double Correlation(double r) => Math.Exp(-Math.Pow(r, Power));
}

[Kernel("sinc")]
public sealed partial class Sinc
{
    double Correlation(double r) => r == 0 ? 1 : Math.Sin(r) / r;
}

[Kernel("seasonal")]
public sealed partial class Seasonal
{
    public double Period { get; init; } = 24;
    [Hyperparameter(0.05, 20)] public double[] Widths { get; init; } = [1, 1, 0.5];

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double s = Math.Sin(Math.PI * (x[j] - y[j]) / Period) / Widths[j];
            sum += s * s;
        }
        return Math.Exp(-2 * sum);
    }
}

[Kernel("root-of-sum")]
public sealed partial class RootOfSum
{
    [Hyperparameter(0.1, 10)] public double Scale { get; init; } = 1.5;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = x.Length - 1; j >= 0; j--) sum += Math.Pow((x[j] - y[j]) / Scale, 2);
        return Math.Exp(-Math.Sqrt(sum));
    }
}

[Kernel("mixture")]
public sealed partial class Mixture
{
    [Hyperparameter(0.01, 10)] public double[] Weights { get; init; } = [1, 0.5];
    [Hyperparameter(0.01, 10)] public double Decay { get; init; } = 0.3;
    [Hyperparameter(0.01, 10)] public double[] Frequencies { get; init; } = [0.5, 1.5];

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int q = 0; q < Math.Min(Weights.Length, Frequencies.Length); q++)
        {
            double product = Weights[q];
            for (int j = 0; j < x.Length; j++)
            {
                double d = x[j] - y[j];
                product *= Math.Exp(-Decay * d * d) * Math.Cos(Frequencies[q] * d);
            }
            sum += product;
        }
        return sum;
    }
}

[Kernel("gibbs")]
public sealed partial class Gibbs
{
    [Hyperparameter(0.01, 10)] public double Growth { get; init; } = 0.4;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double a = Width(x), b = Width(y), d = x[0] - y[0];
        return Math.Sqrt(2 * a * b / (a * a + b * b)) * Math.Exp(-d * d / (a * a + b * b));
    }

    double Width(ReadOnlySpan<double> point) => 0.5 + Growth * point[0] * point[0];
}

[Kernel("brownian")]
public sealed partial class Brownian
{
    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Math.Min(x[0], y[0]);
}

[Kernel("declared")]
public sealed partial class Declared
{
    public double Order { get; init; } = 1.5;

    double Correlation(double r) => r == 0 ? 1 : Decay(Order, r) / Norm(Order);

    [Derivative(nameof(z), nameof(DecaySlope))]
    static double Decay(double order, double z) =>
        z > 0 ? (double)(decimal)order * Math.Exp(-z) : throw new ArgumentOutOfRangeException(nameof(z));

    static double DecaySlope(double order, double z) => -Decay(order, z);

    [Opaque]
    static double Norm(double order) => (double)(decimal)order;
}
