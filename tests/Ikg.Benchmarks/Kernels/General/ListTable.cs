namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A table of correlations between six levels in an <see cref="IReadOnlyList{T}"/>, and nothing else.</summary>
[Kernel("benchmark-list-table")]
internal sealed partial class ListTable
{
    private const int Levels = 6;

    public IReadOnlyList<double> Table { get; init; } =
        [.. Enumerable.Range(0, Levels * Levels).Select(i => Math.Pow(0.6, Math.Abs((i / Levels) - (i % Levels))))];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        Table[(Levels * (int)(5.99 * x[0])) + (int)(5.99 * y[0])];
}
