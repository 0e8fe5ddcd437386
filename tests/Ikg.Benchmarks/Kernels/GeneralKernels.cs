using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Kernels.General;
using Ikg.Benchmarks.Reporting;
using Ikg.Plugins.Standard;

namespace Ikg.Benchmarks.Kernels;

/// <summary>General kernels as users type them, in three covariates, against their own scalar method.</summary>
public class GeneralKernels
{
    private const int Entries = 140 * 300;

    private static readonly Dictionary<string, IKernel> All = new IKernel[]
    {
        new Warped(), new LevelTable(), new Polynomial(), new ChangePoint(), new GreatCircle(), new ArcsineNetwork(),
        new Cosines(), new Gibbs(), new OwnMatern(), new LogScale(), new Rotated(), new Circular(),
        new Additive(), new ListTable(), new Seasonal { Widths = [2, 2, 2] }, new SpectralMixture(),
        new Wave { Lengths = [0.5, 0.6, 0.7], Frequencies = [3, 5, 8] },
    }.ToDictionary(kernel => kernel.Describe().Name.Replace("benchmark-", "", StringComparison.Ordinal));

    private Workload _work = null!;

    public static IEnumerable<string> Kernels => All.Keys;

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    internal static Suite Suite => new("general-kernels", Time, [], Kernels.Append("mean").SelectMany(Rows)) { Rounds = 2 };

    [GlobalSetup]
    public void Prepare()
    {
        _work = new(All[Kernel], 3);
        _work.RequireSameResult(Scalar, tolerance: 1e-13);
    }

    [Benchmark]
    public void Block() => _work.Evaluate();

    [Benchmark]
    public void Scalar() => ScalarLoops.AsWritten(_work);

    /// <summary>The block one row at a time, which is the shape that a gradient in x has.</summary>
    [Benchmark]
    public void ByRow()
    {
        foreach (double[] x in _work.X)
        {
            _work.Kernel.Evaluate(_work.Parameters, new PointBlock(x), _work.Columns, _work.Result, _work.Y.Length);
        }
    }

    [Benchmark]
    public void InX()
    {
        foreach (double[] x in _work.X)
        {
            _work.Kernel.AddGradient(_work.Parameters, x, _work.Columns, _work.Weights, _work.Gradient);
        }
    }

    [Benchmark]
    public void InParameters() => _work.Kernel.AddParameterGradient(
        _work.Parameters, _work.Rows, _work.Columns, _work.Weights, _work.Y.Length, _work.Gradient);

    /// <summary>The times, and their geometric means under the name "mean".</summary>
    private static IEnumerable<KeyValuePair<string, double>> Time()
    {
        KeyValuePair<string, double>[] times = [.. BenchmarkTimer.Time(typeof(GeneralKernels), iterations: 40)];
        return times.Concat(times.GroupBy(time => time.Key.Split(' ')[0])
            .Select(method => KeyValuePair.Create($"{method.Key} mean", Math.Exp(method.Average(time => Math.Log(time.Value))))));
    }

    // A gradient may cost four values, so its ratio to one must reach a quarter.
    private static IEnumerable<Row> Rows(string kernel) => new Row[]
    {
        new($"{kernel}: block, an entry", $"Block {kernel}", "scalar method", $"Scalar {kernel}", kernel == "mean" ? 15 : 4),
        new($"{kernel}: one row", $"ByRow {kernel}", "scalar method", $"Scalar {kernel}"),
        new($"{kernel}: gradient in x", $"InX {kernel}", "one row", $"ByRow {kernel}", 0.25),
        new($"{kernel}: gradient in parameters", $"InParameters {kernel}", "block", $"Block {kernel}", 0.25),
    }.Select(row => row with { Items = Entries });
}
