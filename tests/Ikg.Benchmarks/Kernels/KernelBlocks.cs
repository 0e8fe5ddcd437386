using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Reporting;
using Ikg.Vectors;

namespace Ikg.Benchmarks.Kernels;

/// <summary>A 140 × 300 block of a standard kernel, and the gradient of each row's weighted sum.</summary>
public class KernelBlocks
{
    private Workload _work = null!;

    public static string[] Kernels => ["squared-exponential", "matern52"];

    public static int[] Dimensions => [3, 7];

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    [ParamsSource(nameof(Dimensions))]
    public int Dimension { get; set; }

    internal static Suite Suite => new(
        "kernels",
        () => BenchmarkTimer.Time(typeof(KernelBlocks)),
        ["kernel_blocks.py"],
        from comparison in (Row[])
        [
            new("block", nameof(Generated), "scalar C#", nameof(Scalar), VectorWidth.Bits == 512 ? 8 : 4),
            new("block, 256 bits", nameof(Generated256), "scalar C#", nameof(Scalar), 4),
            new("block", nameof(Generated), "AVX-512 by hand", Avx512F.IsSupported ? nameof(ByHand) : null, 0.9),
            new("block", nameof(Generated), "scikit-learn", "sklearn", 3),
            new("value and gradient", nameof(ValueAndGradient), "PyTorch autograd", "torch", 3),
            new("value and gradient", nameof(ValueAndGradient), "PyTorch, same formula", "torch-plain"),
        ]
        from kernel in Kernels
        from dimension in Dimensions
        select comparison with
        {
            Work = $"{kernel} {comparison.Work}, d = {dimension}, an entry",
            Key = $"{comparison.Key} {kernel} {dimension}",
            PeerKey = $"{comparison.PeerKey} {kernel} {dimension}",
            Items = 140 * 300,
        })
    { Rounds = 12 };

    [GlobalSetup]
    public void Prepare()
    {
        _work = new Workload(Workload.Standard(Kernel), Dimension);
        _work.RequireSameResult(Scalar);
        _work.RequireSameResult(ByHand);
    }

    [Benchmark]
    public void Generated() => _work.Evaluate();

    [Benchmark]
    public void ByHand()
    {
        // Without AVX-512 this time is not reported.
        Action<Workload> block = !Avx512F.IsSupported ? work => work.Evaluate()
            : Kernel == "matern52" ? Intrinsics.Matern52
            : Intrinsics.SquaredExponential;
        block(_work);
    }

    [Benchmark]
    public void Generated256()
    {
        using VectorWidth.Scope width = VectorWidth.Force(256);
        _work.Evaluate();
    }

    [Benchmark]
    public void Scalar()
    {
        Action<Workload> block = Kernel == "matern52" ? ScalarLoops.Matern52 : ScalarLoops.SquaredExponential;
        block(_work);
    }

    [Benchmark]
    public void ValueAndGradient() => _work.Kernel.EvaluateWithGradient(
        _work.Parameters, _work.Rows, _work.Columns, _work.Weights, _work.Result, _work.Y.Length, _work.Gradient);
}
