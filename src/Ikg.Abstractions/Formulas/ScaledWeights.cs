using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// Weights made tiny, for a second try at a gradient that was not finite. In a / (a + b) with subnormal a and b, the derivative
/// in a overflows though that in x does not. A power of two scales every derivative exactly, and so brings it within range.
/// </summary>
internal readonly ref struct ScaledWeights : IDisposable
{
    /// <summary>2¹²⁸, by which the second try's result is multiplied.</summary>
    public const double Inverse = 340282366920938463463374607431768211456.0;

    private readonly double[] _borrowed;

    public ScaledWeights(ReadOnlySpan<double> weights)
    {
        _borrowed = ThreadArrays<double>.Rent(weights.Length);
        for (int i = 0; i < weights.Length; i++)
        {
            _borrowed[i] = weights[i] / Inverse;
        }

        Values = _borrowed.AsSpan(0, weights.Length);
    }

    public ReadOnlySpan<double> Values { get; }

    /// <summary>Adds scale × the sum of each vector to the target, unless this is a first try and one is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryAdd<T>(ReadOnlySpan<T> sums, double scale, Span<double> target)
        where T : struct, IDoubleVector<T>
    {
        T zeroIfFinite = default;
        foreach (T sum in sums)
        {
            zeroIfFinite = T.MultiplyAdd(sum, default, zeroIfFinite);
        }

        if (scale == 1 && T.Any(~T.Equal(zeroIfFinite, default)))
        {
            return false;
        }

        for (int j = 0; j < sums.Length; j++)
        {
            target[j] += scale * T.Sum(sums[j]);
        }

        return true;
    }

    public void Dispose() => ThreadArrays<double>.Return(_borrowed);
}
