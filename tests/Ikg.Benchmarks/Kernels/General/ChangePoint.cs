namespace Ikg.Benchmarks.Kernels.General;

/// <summary>One length scale before a point in the first covariate, and another after it.</summary>
[Kernel("benchmark-change-point")]
internal sealed partial class ChangePoint
{
    [Hyperparameter(0, 1)]
    public double Location { get; init; } = 0.5;

    [Hyperparameter(0.1, 100)]
    public double Steepness { get; init; } = 8;

    [Hyperparameter(0.01, 100)]
    public double Before { get; init; } = 0.3;

    [Hyperparameter(0.01, 100)]
    public double After { get; init; } = 0.9;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double a = Switch(x[0]), b = Switch(y[0]), sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += (x[j] - y[j]) * (x[j] - y[j]);
        }

        return ((1 - a) * (1 - b) * Math.Exp(-sum / (2 * Before * Before))) + (a * b * Math.Exp(-sum / (2 * After * After)));
    }

    private double Switch(double t) => 0.5 * (1 + Math.Tanh(Steepness * (t - Location)));
}
