using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// The derivatives of the matrices between alternatives, in each shared parameter that they depend on. The matrices are small
/// and the parameters few, so these are finite differences.
/// </summary>
internal sealed class MatrixDerivatives(ModelParameters parameters, ChainRule chain)
{
    private const double Step = 1e-6;

    private readonly SharedLayout _layout = parameters.Form.Layout;

    /// <summary>Of <see cref="SharedLayout.Between"/> for the process over the attributes.</summary>
    public (int Slot, double[] Matrix)[] OverAttributes =>
        field ??= Of(_layout.AttributeLengths, shared => _layout.Between(1, shared));

    private (int Slot, double[] Matrix)[] UnderSeed => field ??= OfCorrelations(oldData: false);

    private (int Slot, double[] Matrix)[] OnRow => field ??= OfCorrelations(oldData: true);

    /// <summary>Of <see cref="SharedLayout.NoiseCovariances"/>.</summary>
    public (int Slot, double[] Matrix)[] OfNoise(bool oldData) => oldData ? OnRow : UnderSeed;

    private (int, double[])[] OfCorrelations(bool oldData) =>
        Of(SharedLayout.SeedCorrelation.._layout.NoiseLengths.End, shared => _layout.NoiseCovariances(shared, oldData));

    private (int, double[])[] Of(Range range, Func<double[], double[]> matrix) =>
    [
        .. from index in Enumerable.Range(0, parameters.Shared.Length).Take(range)
           where chain.IsFitted(parameters.SharedSlot(index))
           let width = 2 * Step * parameters.Shared[index]
           let above = matrix(Scaled(index, 1 + Step))
           select (parameters.SharedSlot(index), above.Zip(matrix(Scaled(index, 1 - Step)), (high, low) => (high - low) / width)
               .ToArray()),
    ];

    private double[] Scaled(int index, double factor) =>
        [.. parameters.Shared.Select((value, i) => i == index ? factor * value : value)];
}
