using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Kernels;
using Ikg.Benchmarks.Reporting;

namespace Ikg.Benchmarks.Engine;

/// <summary>The choice at 100,000 points, by a rule of five alternatives with 140 results each.</summary>
public class RuleQueries
{
    private const int Points = 100_000;
    private readonly int[] _best = new int[Points];
    private DecisionRule _rule = null!;
    private double[] _columns = [];

    [ParamsSource(typeof(KernelBlocks), nameof(KernelBlocks.Kernels))]
    public string Kernel { get; set; } = "";

    [ParamsSource(typeof(KernelBlocks), nameof(KernelBlocks.Dimensions))]
    public int Dimension { get; set; }

    internal static Suite Suite => new(
        "rule",
        () => BenchmarkTimer.Time(typeof(RuleQueries), iterations: 5),
        ["rule.py"],
        from peer in (Row[])[new("", "", "scikit-learn predict", "predict", 4), new("", "", "its kernel and NumPy", "product")]
        from kernel in KernelBlocks.Kernels
        from dimension in KernelBlocks.Dimensions
        select peer with
        {
            Work = $"{kernel} rule on 100,000 points, d = {dimension}",
            Key = $"{nameof(Choose)} {kernel} {dimension}",
            PeerKey = $"{peer.PeerKey} {kernel} {dimension}",
        })
    { Rounds = 2 };

    [GlobalSetup]
    public void Prepare()
    {
        _rule = RandomStudy.Create(Kernel, alternatives: 5, Dimension, pointsEach: 140).GetRule();
        _columns = RandomStudy.Point(new Random(2), Points * Dimension);
    }

    [Benchmark]
    public void Choose() => _rule.Choose(new PointBlock(_columns, Points, Dimension, Points), _best);
}
