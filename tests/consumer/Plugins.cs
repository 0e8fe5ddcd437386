using Ikg;

[Kernel("my-quadratic")]
internal sealed partial class MyQuadratic
{
    [Hyperparameter(0.1, 100)]
    public double Shape { get; init; } = 2;

    double Correlation(double r) => Math.Pow(1 + r * r / (2 * Shape), -Shape);
}

[Cost("run-length")]
internal sealed partial class RunLength
{
    double Evaluate(int alternative, ReadOnlySpan<double> x) => (alternative + 1) / (2 - x[0]);
}

[Variance("busy-noise")]
internal sealed partial class BusyNoise
{
    double Evaluate(int alternative, ReadOnlySpan<double> x) => 0.001 * (1 + x[0]);
}

[Oracle("call-centre")]
internal sealed partial class CallCentre(Simulator simulator)
{
    double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + Math.Sqrt(0.012 * (1 + x[0])) * (random.NextDouble() - 0.5);

    double Truth(int alternative, ReadOnlySpan<double> x) => simulator.Mean(alternative, x[0]);
}

internal sealed class Simulator
{
    /// <summary>The first alternative is best below a load of 0.5, and the second above.</summary>
    public double Mean(int alternative, double load) => alternative == 0 ? 1 - load : load;
}
