using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Reporting;

namespace Ikg.Benchmarks.Kernels;

/// <summary>A 140 × 300 block of kernels that the library knows nothing about.</summary>
public class UserKernels
{
    private Workload _work = null!;

    public static string[] Kernels => ["quadratic", "seasonal"];

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    [ParamsSource(typeof(KernelBlocks), nameof(KernelBlocks.Dimensions))]
    public int Dimension { get; set; }

    internal static Suite Suite => new(
        "user-kernels",
        () => BenchmarkTimer.Time(typeof(UserKernels)),
        [],
        from kernel in Kernels
        from d in KernelBlocks.Dimensions
        select new Row(
            $"a user's {kernel} block, d = {d}, an entry", $"Generated {kernel} {d}", "scalar C#", $"Scalar {kernel} {d}")
        {
            Items = 140 * 300,
        })
    { Rounds = 4 };

    [GlobalSetup]
    public void Prepare()
    {
        _work = new(
            Kernel == "seasonal" ? new Seasonal { Widths = [.. Enumerable.Repeat(2.0, Dimension)] } : new Quadratic(), Dimension);
        _work.RequireSameResult(Scalar);
    }

    [Benchmark]
    public void Generated() => _work.Evaluate();

    [Benchmark]
    public void Scalar()
    {
        if (_work.Kernel is Seasonal)
        {
            ScalarLoops.AsWritten(_work);
        }
        else
        {
            ScalarLoops.Quadratic(_work);
        }
    }
}
