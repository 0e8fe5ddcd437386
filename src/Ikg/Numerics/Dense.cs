using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

namespace Ikg.Numerics;

/// <summary>
/// Products of vectors and row-major matrices. The order of every sum depends only on the lengths, never on where the
/// data lie in memory, so a resumed study repeats an unbroken one to the last bit.
/// </summary>
internal static class Dense
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var job = new DotJob(left, right[..left.Length]);
        IVectorJob.Dispatch(ref job);
        return job.Result;
    }

    /// <summary>Sets <paramref name="target"/> to factor × source + kept × target. Both must be finite and padded.</summary>
    public static void Combine(ReadOnlySpan<double> source, double factor, Span<double> target, double kept)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(target.Length, AlignedBuffer.Pad(target.Length));
        var job = new CombineJob(source[..target.Length], factor, target, kept);
        IVectorJob.Dispatch(ref job);
    }

    /// <summary>Multiplies a finite, padded vector by <paramref name="factor"/>.</summary>
    public static void Scale(Span<double> target, double factor) => Combine(target, factor, target, 0);

    /// <summary>Adds Σᵢ weights[i] × row i to <paramref name="result"/>, whose padded length is the rows' length.</summary>
    public static void AddWeightedRows(ReadOnlySpan<double> matrix, ReadOnlySpan<double> weights, Span<double> result)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, AlignedBuffer.Pad(result.Length));
        var job = new WeightedRowsJob(matrix[..(weights.Length * result.Length)], weights, result);
        IVectorJob.Dispatch(ref job);
    }

    /// <summary>Sets result[i] to row i · <paramref name="vector"/>, whose padded length is the rows' length.</summary>
    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> result)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, AlignedBuffer.Pad(vector.Length));
        var job = new MultiplyJob(matrix[..(vector.Length * result.Length)], vector, result);
        IVectorJob.Dispatch(ref job);
    }

    private readonly ref struct CombineJob(ReadOnlySpan<double> source, double factor, Span<double> target, double kept)
        : IVectorJob
    {
        private readonly ReadOnlySpan<double> _source = source;
        private readonly Span<double> _target = target;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double from = ref MemoryMarshal.GetReference(_source);
            ref double to = ref MemoryMarshal.GetReference(_target);
            T added = T.Create(factor), old = T.Create(kept);
            for (nint i = 0; i < _target.Length; i += T.Count)
            {
                T.StoreUnsafe(T.MultiplyAdd(added, T.LoadUnsafe(in from, i), old * T.LoadUnsafe(in to, i)), ref to, i);
            }
        }
    }

    private ref struct DotJob(ReadOnlySpan<double> left, ReadOnlySpan<double> right) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _left = left, _right = right;

        public double Result { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double a = ref MemoryMarshal.GetReference(_left);
            ref double b = ref MemoryMarshal.GetReference(_right);
            T even = default, odd = default;
            int i = 0, length = _left.Length;
            for (; i + (2 * T.Count) <= length; i += 2 * T.Count)
            {
                even = T.MultiplyAdd(T.LoadUnsafe(in a, i), T.LoadUnsafe(in b, i), even);
                odd = T.MultiplyAdd(T.LoadUnsafe(in a, i + T.Count), T.LoadUnsafe(in b, i + T.Count), odd);
            }

            double rest = 0;
            for (; i < length; i++)
            {
                rest += Unsafe.Add(ref a, i) * Unsafe.Add(ref b, i);
            }

            Result = T.Sum(even + odd) + rest;
        }
    }

    private readonly ref struct WeightedRowsJob(ReadOnlySpan<double> matrix, ReadOnlySpan<double> weights, Span<double> result)
        : IVectorJob
    {
        private readonly ReadOnlySpan<double> _matrix = matrix, _weights = weights;
        private readonly Span<double> _result = result;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double m = ref MemoryMarshal.GetReference(_matrix);
            ref double sums = ref MemoryMarshal.GetReference(_result);
            ReadOnlySpan<double> weights = _weights;
            nint width = _result.Length;
            nint j = 0;
            for (; j + (4 * T.Count) <= width; j += 4 * T.Count)
            {
                FourVectors<T>(ref Unsafe.Add(ref m, j), width, weights, ref Unsafe.Add(ref sums, j));
            }

            for (; j < width; j += T.Count)
            {
                T sum = T.LoadUnsafe(in sums, j);
                for (int i = 0; i < weights.Length; i++)
                {
                    sum = T.MultiplyAdd(T.Create(weights[i]), T.LoadUnsafe(in m, (i * width) + j), sum);
                }

                T.StoreUnsafe(sum, ref sums, j);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void FourVectors<T>(ref double top, nint width, ReadOnlySpan<double> weights, ref double sums)
            where T : struct, IDoubleVector<T>
        {
            T s0 = default, s1 = default, s2 = default, s3 = default;
            for (int i = 0; i < weights.Length; i++)
            {
                T weight = T.Create(weights[i]);
                ref double row = ref Unsafe.Add(ref top, i * width);
                s0 = T.MultiplyAdd(weight, T.LoadUnsafe(in row, 0), s0);
                s1 = T.MultiplyAdd(weight, T.LoadUnsafe(in row, T.Count), s1);
                s2 = T.MultiplyAdd(weight, T.LoadUnsafe(in row, 2 * T.Count), s2);
                s3 = T.MultiplyAdd(weight, T.LoadUnsafe(in row, 3 * T.Count), s3);
            }

            T.StoreUnsafe(s0 + T.LoadUnsafe(in sums, 0), ref sums, 0);
            T.StoreUnsafe(s1 + T.LoadUnsafe(in sums, T.Count), ref sums, T.Count);
            T.StoreUnsafe(s2 + T.LoadUnsafe(in sums, 2 * T.Count), ref sums, 2 * T.Count);
            T.StoreUnsafe(s3 + T.LoadUnsafe(in sums, 3 * T.Count), ref sums, 3 * T.Count);
        }
    }

    private readonly ref struct MultiplyJob(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> result)
        : IVectorJob
    {
        private readonly ReadOnlySpan<double> _matrix = matrix, _vector = vector;
        private readonly Span<double> _result = result;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double m = ref MemoryMarshal.GetReference(_matrix);
            ref double v = ref MemoryMarshal.GetReference(_vector);
            Span<double> result = _result;
            nint width = _vector.Length;
            int last = result.Length - 1;
            for (int i = 0; i <= last; i += 4)
            {
                // Rows past the end repeat the last one, which spares a second loop.
                int i1 = Math.Min(i + 1, last), i2 = Math.Min(i + 2, last), i3 = Math.Min(i + 3, last);
                ref double r0 = ref Unsafe.Add(ref m, i * width);
                ref double r1 = ref Unsafe.Add(ref m, i1 * width);
                ref double r2 = ref Unsafe.Add(ref m, i2 * width);
                ref double r3 = ref Unsafe.Add(ref m, i3 * width);
                T s0 = default, s1 = default, s2 = default, s3 = default;
                for (nint j = 0; j < width; j += T.Count)
                {
                    T factor = T.LoadUnsafe(in v, j);
                    s0 = T.MultiplyAdd(factor, T.LoadUnsafe(in r0, j), s0);
                    s1 = T.MultiplyAdd(factor, T.LoadUnsafe(in r1, j), s1);
                    s2 = T.MultiplyAdd(factor, T.LoadUnsafe(in r2, j), s2);
                    s3 = T.MultiplyAdd(factor, T.LoadUnsafe(in r3, j), s3);
                }

                result[i] = T.Sum(s0);
                result[i1] = T.Sum(s1);
                result[i2] = T.Sum(s2);
                result[i3] = T.Sum(s3);
            }
        }
    }
}
