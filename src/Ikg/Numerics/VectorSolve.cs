using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

namespace Ikg.Numerics;

/// <summary>
/// Solves L x = b or Lᵀ x = b in place, a panel at a time. Multiplying by each diagonal block's inverse replaces eight
/// dependent divisions, whose latency would otherwise dominate at the usual sizes.
/// </summary>
internal readonly ref struct VectorSolve : IVectorJob
{
    private const int Rows = Panels.Rows;
    private readonly ReadOnlySpan<double> _lower, _inverses;
    private readonly Span<double> _vector;
    private readonly bool _transposed;

    private VectorSolve(ReadOnlySpan<double> lower, ReadOnlySpan<double> inverses, Span<double> vector, bool transposed)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, AlignedBuffer.Pad(vector.Length));
        _lower = lower[..Panels.Start(vector.Length)];
        _inverses = inverses[..(vector.Length / Rows * Panels.InverseSize)];
        _vector = vector;
        _transposed = transposed;
    }

    public static void Solve(ReadOnlySpan<double> lower, ReadOnlySpan<double> inverses, Span<double> vector, bool transposed)
    {
        var job = new VectorSolve(lower, inverses, vector, transposed);
        IVectorJob.Dispatch(ref job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<T>()
        where T : struct, IDoubleVector<T>
    {
        ref double lower = ref MemoryMarshal.GetReference(_lower);
        ref double inverses = ref MemoryMarshal.GetReference(_inverses);
        ref double x = ref MemoryMarshal.GetReference(_vector);
        if (_transposed)
        {
            Backward<T>(ref lower, ref inverses, ref x, _vector.Length);
        }
        else
        {
            Forward<T>(ref lower, ref inverses, ref x, _vector.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward<T>(ref double lower, ref double inverses, ref double x, int length)
        where T : struct, IDoubleVector<T>
    {
        for (int first = 0; first < length; first += Rows)
        {
            ref double panel = ref Unsafe.Add(ref lower, Panels.Start(first));
            nint width = first + Rows;
            T s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
            for (nint j = 0; j < first; j += T.Count)
            {
                T solved = T.LoadUnsafe(in x, j);
                ref double top = ref Unsafe.Add(ref panel, j);
                ref double bottom = ref Unsafe.Add(ref top, 4 * width);
                s0 = T.MultiplyAdd(solved, T.LoadUnsafe(in top, 0), s0);
                s1 = T.MultiplyAdd(solved, T.LoadUnsafe(in top, width), s1);
                s2 = T.MultiplyAdd(solved, T.LoadUnsafe(in top, 2 * width), s2);
                s3 = T.MultiplyAdd(solved, T.LoadUnsafe(in top, 3 * width), s3);
                s4 = T.MultiplyAdd(solved, T.LoadUnsafe(in bottom, 0), s4);
                s5 = T.MultiplyAdd(solved, T.LoadUnsafe(in bottom, width), s5);
                s6 = T.MultiplyAdd(solved, T.LoadUnsafe(in bottom, 2 * width), s6);
                s7 = T.MultiplyAdd(solved, T.LoadUnsafe(in bottom, 3 * width), s7);
            }

            ref double b = ref Unsafe.Add(ref x, first);
            var rest = new Eight<T>(
                b - T.Sum(s0), Unsafe.Add(ref b, 1) - T.Sum(s1), Unsafe.Add(ref b, 2) - T.Sum(s2),
                Unsafe.Add(ref b, 3) - T.Sum(s3), Unsafe.Add(ref b, 4) - T.Sum(s4), Unsafe.Add(ref b, 5) - T.Sum(s5),
                Unsafe.Add(ref b, 6) - T.Sum(s6), Unsafe.Add(ref b, 7) - T.Sum(s7));
            ref double columns = ref Unsafe.Add(ref inverses, (first / Rows * Panels.InverseSize) + (Rows * Rows));
            for (nint j = 0; j < Rows; j += T.Count)
            {
                T.StoreUnsafe(rest.Combine(ref Unsafe.Add(ref columns, j), Rows), ref b, j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Backward<T>(ref double lower, ref double inverses, ref double x, int length)
        where T : struct, IDoubleVector<T>
    {
        for (int first = length - Rows; first >= 0; first -= Rows)
        {
            ref double b = ref Unsafe.Add(ref x, first);
            ref double rows = ref Unsafe.Add(ref inverses, first / Rows * Panels.InverseSize);
            var rest = Eight<T>.Load(ref b);
            for (nint j = 0; j < Rows; j += T.Count)
            {
                T.StoreUnsafe(rest.Combine(ref Unsafe.Add(ref rows, j), Rows), ref b, j);
            }

            // From the right, so that the next panel's inputs are ready first.
            var solved = Eight<T>.Load(ref b);
            ref double panel = ref Unsafe.Add(ref lower, Panels.Start(first));
            for (nint j = first - T.Count; j >= 0; j -= T.Count)
            {
                T.StoreUnsafe(T.LoadUnsafe(in x, j) - solved.Combine(ref Unsafe.Add(ref panel, j), first + Rows), ref x, j);
            }
        }
    }

    /// <summary>One weight for each row of a panel.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Eight<T>(double w0, double w1, double w2, double w3, double w4, double w5, double w6, double w7)
        where T : struct, IDoubleVector<T>
    {
        private readonly T _w0 = T.Create(w0), _w1 = T.Create(w1), _w2 = T.Create(w2), _w3 = T.Create(w3);
        private readonly T _w4 = T.Create(w4), _w5 = T.Create(w5), _w6 = T.Create(w6), _w7 = T.Create(w7);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Eight<T> Load(ref double w) => new(
            w, Unsafe.Add(ref w, 1), Unsafe.Add(ref w, 2), Unsafe.Add(ref w, 3),
            Unsafe.Add(ref w, 4), Unsafe.Add(ref w, 5), Unsafe.Add(ref w, 6), Unsafe.Add(ref w, 7));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Combine(ref double top, nint width)
        {
            ref double bottom = ref Unsafe.Add(ref top, 4 * width);
            T upper = T.MultiplyAdd(_w1, T.LoadUnsafe(in top, width), _w0 * T.LoadUnsafe(in top, 0));
            T lower = T.MultiplyAdd(_w5, T.LoadUnsafe(in bottom, width), _w4 * T.LoadUnsafe(in bottom, 0));
            upper = T.MultiplyAdd(_w2, T.LoadUnsafe(in top, 2 * width), upper);
            lower = T.MultiplyAdd(_w6, T.LoadUnsafe(in bottom, 2 * width), lower);
            upper = T.MultiplyAdd(_w3, T.LoadUnsafe(in top, 3 * width), upper);
            lower = T.MultiplyAdd(_w7, T.LoadUnsafe(in bottom, 3 * width), lower);
            return upper + lower;
        }
    }
}
