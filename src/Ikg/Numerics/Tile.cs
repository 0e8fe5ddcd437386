using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

namespace Ikg.Numerics;

/// <summary>
/// Work on a tile: a tall row-major matrix of <see cref="Width"/> columns, small enough to stay in cache while a whole
/// triangular factor passes over it.
/// </summary>
internal static class Tile
{
    public const int Width = 32;

    /// <summary>The rows that <see cref="Eliminate"/> finishes at once.</summary>
    public const int Group = 4;

    /// <summary>
    /// One step of a triangular solve. Subtracts from each of four <paramref name="target"/> rows r the sum over k of
    /// <c>factors[r * rowStep + k * depthStep]</c> × <paramref name="solved"/> row k.
    /// </summary>
    public static void Eliminate(
        ReadOnlySpan<double> factors, int rowStep, int depthStep, ReadOnlySpan<double> solved, Span<double> target)
    {
        int depth = solved.Length / Width;
        if (depth > 0)
        {
            factors = factors[..(((Group - 1) * rowStep) + ((depth - 1) * depthStep) + 1)];
            var job = new EliminateJob(factors, rowStep, depthStep, solved, target[..(Group * Width)]);
            IVectorJob.Dispatch(ref job);
        }
    }

    /// <summary>
    /// Sets <paramref name="target"/>, one row, to (itself − Σₖ <c>factors[k * step]</c> × <paramref name="solved"/> row k)
    /// × <paramref name="scale"/>.
    /// </summary>
    public static void Substitute(
        ReadOnlySpan<double> factors, int step, ReadOnlySpan<double> solved, double scale, Span<double> target)
    {
        var job = new SubstituteJob(factors, step, solved, scale, target[..Width]);
        IVectorJob.Dispatch(ref job);
    }

    /// <summary>Subtracts leftᵀ right from a square tile. The two have equally many rows.</summary>
    public static void SubtractProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> square)
    {
        for (int row = 0; row < Width && !right.IsEmpty; row += Group)
        {
            Eliminate(left[row..], 1, Width, right, square[(row * Width)..]);
        }
    }

    /// <summary>Sets <paramref name="result"/>, one row, to each column's sum of squares.</summary>
    public static void SumSquares(ReadOnlySpan<double> tile, Span<double> result)
    {
        var job = new SquaresJob(tile, result[..Width]);
        IVectorJob.Dispatch(ref job);
    }

    private readonly ref struct EliminateJob(
        ReadOnlySpan<double> factors, int rowStep, int depthStep, ReadOnlySpan<double> solved, Span<double> target) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _factors = factors, _solved = solved;
        private readonly Span<double> _target = target;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double f0 = ref MemoryMarshal.GetReference(_factors);
            ref double f1 = ref Unsafe.Add(ref f0, rowStep);
            ref double f2 = ref Unsafe.Add(ref f1, rowStep);
            ref double f3 = ref Unsafe.Add(ref f2, rowStep);
            ref double solved = ref MemoryMarshal.GetReference(_solved);
            nint end = _solved.Length / Width * Width, step = depthStep;

            // Only 512-bit processors have the registers for four vectors of each row at once.
            for (nint column = 0; column < Width; column += (T.Count == 8 ? 4 : 2) * T.Count)
            {
                T a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
                T c0 = default, c1 = default, c2 = default, c3 = default, d0 = default, d1 = default, d2 = default, d3 = default;
                for (nint row = column, k = 0; row < end; row += Width, k += step)
                {
                    T g0 = T.Create(Unsafe.Add(ref f0, k)), g1 = T.Create(Unsafe.Add(ref f1, k));
                    T g2 = T.Create(Unsafe.Add(ref f2, k)), g3 = T.Create(Unsafe.Add(ref f3, k));
                    Accumulate(T.LoadUnsafe(in solved, row), g0, g1, g2, g3, ref a0, ref a1, ref a2, ref a3);
                    Accumulate(T.LoadUnsafe(in solved, row + T.Count), g0, g1, g2, g3, ref b0, ref b1, ref b2, ref b3);
                    if (T.Count == 8)
                    {
                        Accumulate(T.LoadUnsafe(in solved, row + 16), g0, g1, g2, g3, ref c0, ref c1, ref c2, ref c3);
                        Accumulate(T.LoadUnsafe(in solved, row + 24), g0, g1, g2, g3, ref d0, ref d1, ref d2, ref d3);
                    }
                }

                ref double target = ref Unsafe.Add(ref MemoryMarshal.GetReference(_target), column);
                Subtract(ref target, 0, a0, b0);
                Subtract(ref target, Width, a1, b1);
                Subtract(ref target, 2 * Width, a2, b2);
                Subtract(ref target, 3 * Width, a3, b3);
                if (T.Count == 8)
                {
                    Subtract(ref target, 16, c0, d0);
                    Subtract(ref target, Width + 16, c1, d1);
                    Subtract(ref target, (2 * Width) + 16, c2, d2);
                    Subtract(ref target, (3 * Width) + 16, c3, d3);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate<T>(T value, T g0, T g1, T g2, T g3, ref T s0, ref T s1, ref T s2, ref T s3)
            where T : struct, IDoubleVector<T>
        {
            s0 = T.MultiplyAdd(g0, value, s0);
            s1 = T.MultiplyAdd(g1, value, s1);
            s2 = T.MultiplyAdd(g2, value, s2);
            s3 = T.MultiplyAdd(g3, value, s3);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Subtract<T>(ref double target, nint offset, T left, T right)
            where T : struct, IDoubleVector<T>
        {
            T.StoreUnsafe(T.LoadUnsafe(in target, offset) - left, ref target, offset);
            T.StoreUnsafe(T.LoadUnsafe(in target, offset + T.Count) - right, ref target, offset + T.Count);
        }
    }

    private readonly ref struct SubstituteJob(
        ReadOnlySpan<double> factors, int step, ReadOnlySpan<double> solved, double scale, Span<double> target) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _factors = factors, _solved = solved;
        private readonly Span<double> _target = target;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double solved = ref MemoryMarshal.GetReference(_solved);
            ref double target = ref MemoryMarshal.GetReference(_target);
            int depth = _solved.Length / Width;
            for (nint column = 0; column < Width; column += T.Count)
            {
                T rest = T.LoadUnsafe(in target, column);
                for (int k = 0; k < depth; k++)
                {
                    rest = T.MultiplyAdd(T.Create(-_factors[k * step]), T.LoadUnsafe(in solved, (k * Width) + column), rest);
                }

                T.StoreUnsafe(rest * T.Create(scale), ref target, column);
            }
        }
    }

    private readonly ref struct SquaresJob(ReadOnlySpan<double> tile, Span<double> result) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _tile = tile;
        private readonly Span<double> _result = result;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double tile = ref MemoryMarshal.GetReference(_tile);
            nint end = _tile.Length / Width * Width;
            for (nint column = 0; column < Width; column += T.Count)
            {
                T sum = default;
                for (nint row = column; row < end; row += Width)
                {
                    T value = T.LoadUnsafe(in tile, row);
                    sum = T.MultiplyAdd(value, value, sum);
                }

                T.StoreUnsafe(sum, ref MemoryMarshal.GetReference(_result), column);
            }
        }
    }
}
