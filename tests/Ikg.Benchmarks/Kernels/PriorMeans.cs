using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Kernels.Means;
using Ikg.Benchmarks.Reporting;

namespace Ikg.Benchmarks.Kernels;

/// <summary>Prior means that hold a fitted model, in three covariates, against their own scalar method.</summary>
public class PriorMeans
{
    private const int Points = 4096;

    private static readonly Dictionary<string, (IPriorMean Mean, double Target)> All = new()
    {
        ["network"] = (new Network(), 4),
        ["forest"] = (new Forest(), 0.9),
    };

    private readonly Workload _work = new(Workload.Standard("squared-exponential"), 3, rows: 1, Points);
    private IPriorMean _mean = null!;

    public static IEnumerable<string> Means => All.Keys;

    [ParamsSource(nameof(Means))]
    public string Mean { get; set; } = "";

    internal static Suite Suite => new(
        "prior-means",
        () => BenchmarkTimer.Time(typeof(PriorMeans), iterations: 400),
        [],
        Means.Select(mean => new Row($"{mean}: a point", $"Block {mean}", "scalar method", $"Scalar {mean}", All[mean].Target)
        {
            Items = Points,
        }))
    { Rounds = 3 };

    [GlobalSetup]
    public void Prepare()
    {
        _mean = All[Mean].Mean;
        _work.RequireSameResult(Scalar, tolerance: 1e-13, own: Block);
    }

    [Benchmark]
    public void Block() => _mean.Evaluate([], 0, _work.Columns, _work.Result);

    [Benchmark]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scalar()
    {
        (IPriorMean mean, double[][] points, double[] result) = (_mean, _work.Y, _work.Result);
        for (int j = 0; j < points.Length; j++)
        {
            result[j] = mean.EvaluateAsWritten(0, points[j]);
        }
    }
}
