using System.Runtime.CompilerServices;

namespace Ikg.Benchmarks.Kernels;

/// <summary>The same formulas in plain loops, written with care: nothing is divided or rooted that need not be.</summary>
internal static class ScalarLoops
{
    private interface ICorrelation
    {
        static abstract double Of(double squaredDistance, double shape);
    }

    public static void SquaredExponential(Workload work) => Radial<Gaussian>(work);

    public static void Matern52(Workload work) => Radial<Matern>(work);

    public static void Quadratic(Workload work) => Radial<Rational>(work);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AsWritten(Workload work)
    {
        (IKernel kernel, double[] parameters, double[] result) = (work.Kernel, work.Parameters, work.Result);
        int next = 0;
        foreach (double[] x in work.X)
        {
            foreach (double[] y in work.Y)
            {
                result[next++] = kernel.EvaluateAsWritten(parameters, x, y);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radial<TCorrelation>(Workload work)
        where TCorrelation : struct, ICorrelation
    {
        double[] inverses = [.. work.Parameters.Select(scale => 1 / scale)], result = work.Result;
        double shape = work.Parameters[^1];
        int next = 0;
        foreach (double[] x in work.X)
        {
            foreach (double[] y in work.Y)
            {
                double sum = 0;
                for (int j = 0; j < x.Length; j++)
                {
                    double difference = (x[j] - y[j]) * inverses[j];
                    sum += difference * difference;
                }

                result[next++] = TCorrelation.Of(sum, shape);
            }
        }
    }

    private readonly struct Gaussian : ICorrelation
    {
        public static double Of(double squaredDistance, double shape) => Math.Exp(-0.5 * squaredDistance);
    }

    private readonly struct Matern : ICorrelation
    {
        public static double Of(double squaredDistance, double shape)
        {
            double z = Math.Sqrt(5 * squaredDistance);
            return (1 + z + (5.0 / 3 * squaredDistance)) * Math.Exp(-z);
        }
    }

    private readonly struct Rational : ICorrelation
    {
        public static double Of(double squaredDistance, double shape) => Math.Pow(1 + (squaredDistance / (2 * shape)), -shape);
    }
}
