using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

namespace Ikg.Numerics;

/// <summary>
/// Picks indices in proportion to their sizes, evenly and without repeats. Weighting each by one over its chance of being
/// picked gives an unbiased sum, and an exact one when few sizes matter.
/// </summary>
internal static class SystematicSample
{
    private const int Line = AlignedBuffer.Line;

    /// <summary>Picks at most as many as <paramref name="indices"/> holds, and returns how many.</summary>
    /// <param name="sizes">Not negative, and padded with zeros; overwritten.</param>
    /// <param name="uniform">A random number in [0, 1).</param>
    /// <param name="indices">Receives the picks.</param>
    /// <param name="weights">Receives one over each pick's chance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Draw(Span<double> sizes, double uniform, Span<int> indices, Span<double> weights)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sizes.Length, AlignedBuffer.Pad(sizes.Length));
        using var lineSums = new Scratch(sizes.Length / Line);
        var job = new CapJob(sizes, indices.Length, lineSums.Span);
        IVectorJob.Dispatch(ref job);
        double spacing = job.Spacing, ahead = (1 - uniform) * spacing;
        int count = 0;
        for (int line = 0; line < lineSums.Span.Length && spacing > 0; line++)
        {
            if (lineSums.Span[line] < ahead)
            {
                ahead -= lineSums.Span[line];
                continue;
            }

            for (int i = line * Line; i < (line + 1) * Line; i++)
            {
                if ((ahead -= sizes[i]) <= 0 && sizes[i] > 0 && count < indices.Length)
                {
                    (indices[count], weights[count]) = (i, spacing / sizes[i]);
                    ahead += spacing;
                    count++;
                }
            }
        }

        return count;
    }

    /// <summary>Finds the spacing of the picks, and caps the sizes at it: a larger one is simply certain to be picked.</summary>
    private ref struct CapJob(Span<double> sizes, int wanted, Span<double> lineSums) : IVectorJob
    {
        private readonly Span<double> _sizes = sizes, _lineSums = lineSums;

        public double Spacing { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double size = ref MemoryMarshal.GetReference(_sizes);
            double spacing = double.PositiveInfinity;
            for (int pass = 0; pass < 3; pass++)
            {
                // Newton's method from above, so the number of picks never exceeds the number wanted.
                T cap = T.Create(spacing), rest = default, certain = default;
                for (nint i = 0; i < _sizes.Length; i += T.Count)
                {
                    T value = T.LoadUnsafe(in size, i), below = T.LessThan(value, cap);
                    rest += T.Select(below, value, default);
                    certain += T.Select(below, default, T.Create(1));
                }

                double next = T.Sum(rest) / (wanted - T.Sum(certain));
                bool settled = !(next > 0 && next < 0.8 * spacing);
                spacing = next > 0 && next < spacing ? next : spacing;
                if (settled)
                {
                    break;
                }
            }

            Spacing = double.IsFinite(spacing) ? spacing : 0;
            T limit = T.Create(Spacing);
            for (int line = 0; line < _lineSums.Length; line++)
            {
                T sum = default;
                for (nint i = line * Line; i < (line + 1) * Line; i += T.Count)
                {
                    T value = T.LoadUnsafe(in size, i);
                    value = T.Select(T.LessThan(value, limit), value, limit);
                    T.StoreUnsafe(value, ref size, i);
                    sum += value;
                }

                _lineSums[line] = T.Sum(sum);
            }
        }
    }
}
