using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Ikg.Vectors;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Ikg.Benchmarks.Kernels;

/// <summary>
/// Two kernels written by hand for AVX-512, with exp within 2 ulp. Points are scaled once, with no care for a large offset.
/// Constants are folded into the scales, and a tile of two rows shares its loads.
/// </summary>
internal static unsafe class Intrinsics
{
    private interface ICorrelation
    {
        static abstract double Scale { get; }

        /// <summary>The correlation, given minus the squared distance times the square of <see cref="Scale"/>.</summary>
        static abstract V Of(V negated);
    }

    public static void SquaredExponential(Workload work) => Block<Gaussian>(work);

    public static void Matern52(Workload work) => Block<Matern>(work);

    /// <summary>Needs an even number of rows and at least 16 columns; the last tile of a row overlaps the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block<TCorrelation>(Workload work)
        where TCorrelation : struct, ICorrelation
    {
        nint rows = work.X.Length, columns = work.Y.Length, dimension = work.Dimension;
        Span<double> scaledRows = stackalloc double[(int)(rows * dimension)];
        Span<double> scaledColumns = stackalloc double[(int)(columns * dimension)];
        for (int j = 0; j < dimension; j++)
        {
            double scale = TCorrelation.Scale / work.Parameters[j];
            TensorPrimitives.Multiply(work.Rows.Column(j), scale, scaledRows[(j * (int)rows)..]);
            TensorPrimitives.Multiply(work.Columns.Column(j), scale, scaledColumns[(j * (int)columns)..]);
        }

        fixed (double* xs = scaledRows, ys = scaledColumns, result = work.Result)
        {
            for (nint i = 0; i < rows; i += 2)
            {
                for (nint next = 0; next < columns; next += 16)
                {
                    nint start = Math.Min(next, columns - 16);
                    double* x = xs + i, y = ys + start, target = result + (i * columns) + start;
                    V s0 = V.Zero, s1 = V.Zero, s2 = V.Zero, s3 = V.Zero;
                    for (nint j = 0; j < dimension; j++, x += rows, y += columns)
                    {
                        V left = Vector512.Load(y), right = Vector512.Load(y + 8);
                        V upper = Vector512.Create(x[0]), lower = Vector512.Create(x[1]);
                        V d0 = upper - left, d1 = upper - right, d2 = lower - left, d3 = lower - right;
                        s0 = Avx512F.FusedMultiplyAddNegated(d0, d0, s0);
                        s1 = Avx512F.FusedMultiplyAddNegated(d1, d1, s1);
                        s2 = Avx512F.FusedMultiplyAddNegated(d2, d2, s2);
                        s3 = Avx512F.FusedMultiplyAddNegated(d3, d3, s3);
                    }

                    TCorrelation.Of(s0).Store(target);
                    TCorrelation.Of(s1).Store(target + 8);
                    TCorrelation.Of(s2).Store(target + columns);
                    TCorrelation.Of(s3).Store(target + columns + 8);
                }
            }
        }
    }

    private readonly struct Gaussian : ICorrelation
    {
        public static double Scale => Math.Sqrt(0.5);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static V Of(V negated) => Exponential.Of(negated);
    }

    private readonly struct Matern : ICorrelation
    {
        public static double Scale => Math.Sqrt(5);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static V Of(V negated)
        {
            V z = Avx512F.Sqrt(-negated);
            return Avx512F.FusedMultiplyAdd(negated, Vector512.Create(-1.0 / 3), z + V.One) * Exponential.Of(-z);
        }
    }
}
