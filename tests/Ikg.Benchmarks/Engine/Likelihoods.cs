using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Kernels;
using Ikg.Benchmarks.Reporting;
using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Benchmarks.Engine;

/// <summary>One marginal likelihood, with its gradient in the variance and three length scales.</summary>
public class Likelihoods
{
    private MarginalLikelihood _likelihood = null!;
    private Hyperparameters _parameters = null!;
    private PooledResults _results = null!;
    private double[] _gradient = [];

    public static int[] Sizes => [300, 1000];

    [ParamsSource(typeof(KernelBlocks), nameof(KernelBlocks.Kernels))]
    public string Kernel { get; set; } = "";

    [ParamsSource(nameof(Sizes))]
    public int Size { get; set; }

    internal static Suite Suite => new(
        "likelihood",
        () => BenchmarkTimer.Time(typeof(Likelihoods), iterations: 10),
        ["likelihood.py"],
        from kernel in KernelBlocks.Kernels
        from size in Sizes
        select new Row(
            $"{kernel} likelihood and gradient, n = {size}",
            $"{nameof(Evaluate)} {kernel} {size}",
            "scikit-learn",
            $"sklearn {kernel} {size}",
            2))
    { Rounds = 2 };

    [GlobalSetup]
    public void Prepare()
    {
        Study study = RandomStudy.Create(Kernel, alternatives: 2, dimension: 3, Size);
        (_likelihood, _parameters) = (new MarginalLikelihood(study.Form, 0), study.Form.StatedParameters());
        (_results, _gradient) = (PooledResults.Of(study.Form, study.GetTrials())[0], new double[study.Form.ParameterCount]);
    }

    [Benchmark]
    public double Evaluate() => _likelihood.Evaluate(_parameters, _results, _gradient);
}
