using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>Δ: by how much each alternative's mean leads or trails the best of the others.</summary>
internal static class Gaps
{
    /// <param name="means">One row of <paramref name="width"/> nodes for each alternative.</param>
    /// <param name="width">A padded length.</param>
    /// <param name="sign">1 to maximise, −1 to minimise.</param>
    /// <param name="gaps">Laid out like the means, and may be the same span.</param>
    public static void Compute(ReadOnlySpan<double> means, int width, double sign, Span<double> gaps)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(width, AlignedBuffer.Pad(width));
        var job = new Job(means[..(means.Length / width * width)], width, sign, gaps[..means.Length]);
        IVectorJob.Dispatch(ref job);
    }

    /// <summary>The same among contested alternatives alone, marked like the means; none marked means all.</summary>
    public static void Compute(ReadOnlySpan<double> means, int width, double sign, Span<double> gaps, bool[] contested)
    {
        means.CopyTo(gaps);
        for (int node = 0; node < width && contested.Length > 0; node++)
        {
            // A barred alternative ties with the worst, so that it is no one's rival and every gap stays of ordinary size.
            double worst = double.PositiveInfinity;
            for (int i = node; i < means.Length; i += width)
            {
                worst = Math.Min(worst, sign * gaps[i]);
            }

            for (int i = node; i < means.Length; i += width)
            {
                gaps[i] = contested[i] ? gaps[i] : sign * worst;
            }
        }

        Compute(gaps[..means.Length], width, sign, gaps);
    }

    /// <summary>Zeroes one alternative's weights at the nodes where it is in no contest.</summary>
    public static void Mask(Span<double> weights, bool[] contested, int first)
    {
        for (int i = 0; i < weights.Length && contested.Length > 0; i++)
        {
            weights[i] = contested[first + i] ? weights[i] : 0;
        }
    }

    private readonly ref struct Job(ReadOnlySpan<double> means, int width, double sign, Span<double> gaps) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _means = means;
        private readonly Span<double> _gaps = gaps;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double mean = ref MemoryMarshal.GetReference(_means);
            ref double gap = ref MemoryMarshal.GetReference(_gaps);
            T direction = T.Create(sign);
            for (nint node = 0; node < width; node += T.Count)
            {
                T best = T.Create(double.NegativeInfinity), second = best;
                for (nint i = node; i < _means.Length; i += width)
                {
                    T value = direction * T.LoadUnsafe(in mean, i), leads = T.LessThan(best, value);
                    second = T.Select(leads, best, T.Select(T.LessThan(second, value), value, second));
                    best = T.Select(leads, value, best);
                }

                for (nint i = node; i < _means.Length; i += width)
                {
                    T value = direction * T.LoadUnsafe(in mean, i);
                    T.StoreUnsafe(value - T.Select(T.LessThan(value, best), best, second), ref gap, i);
                }
            }
        }
    }
}
