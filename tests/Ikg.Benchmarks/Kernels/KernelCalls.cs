using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Reporting;

namespace Ikg.Benchmarks.Kernels;

/// <summary>
/// The shapes in which the engine calls a kernel most, at d = 5. They have no peer; they show what a change costs.
/// </summary>
public class KernelCalls
{
    private Workload _row = null!;
    private Workload _narrow = null!;
    private Workload _wide = null!;
    private Workload _band = null!;

    public static IEnumerable<string> Kernels => KernelBlocks.Kernels.Append("wave");

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    internal static Suite Suite => new(
        "kernel-calls",
        () => BenchmarkTimer.Time(typeof(KernelCalls)),
        [],
        from call in (Row[])
        [
            new("row of 100", nameof(OneRow)) { Items = 100 },
            new("gradient over 100", nameof(Gradient)) { Items = 100 },
            new("block of 100 × 32", nameof(Narrow)) { Items = 100 * 32 },
            new("weighted rows, 100 × 4,096", nameof(WeightedRows)) { Items = 100 * 4096 },
            new("parameter gradient, 32 × 300", nameof(ParameterGradient)) { Items = 32 * 300 },
        ]
        from kernel in Kernels
        select call with { Work = $"{kernel} {call.Work}, an entry", Key = $"{call.Key} {kernel}" });

    [GlobalSetup]
    public void Prepare()
    {
        IKernel kernel = Workload.Standard(Kernel);
        (_row, _wide, _band) = (new(kernel, 5, 1, 100), new(kernel, 5, 100, 4096), new(kernel, 5, 32, 300));
        _narrow = new(kernel, 5, 100, 32);
    }

    [Benchmark]
    public void OneRow() => _row.Evaluate();

    [Benchmark]
    public void Narrow() => _narrow.Evaluate();

    [Benchmark]
    public void Gradient() => _row.Kernel.AddGradient(_row.Parameters, _row.X[0], _row.Columns, _row.Weights, _row.Gradient);

    [Benchmark]
    public void WeightedRows() =>
        _wide.Kernel.AddWeightedRows(_wide.Parameters, _wide.Rows, _wide.Weights, _wide.Columns, _wide.Result);

    [Benchmark]
    public void ParameterGradient() =>
        _band.Kernel.AddParameterGradient(
            _band.Parameters, _band.Rows, _band.Columns, _band.Weights, _band.Y.Length, _band.Gradient);
}
