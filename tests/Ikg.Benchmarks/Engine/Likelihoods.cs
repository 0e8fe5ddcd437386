using BenchmarkDotNet.Attributes;
using Ikg.Benchmarks.Kernels;
using Ikg.Benchmarks.Reporting;
using Ikg.Fitting;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Benchmarks.Engine;

/// <summary>
/// One marginal likelihood, with its gradient and information in the mean, the variance and three length scales.
/// </summary>
public class Likelihoods
{
    private MarginalLikelihood _likelihood = null!;
    private ModelParameters _parameters = null!;
    private ChainRule _chain = null!;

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
        var form = new ModelForm(study.Problem with { Prior = study.Problem.Prior with { Fit = true } }, independent: true);
        var data = new FitData(form, study.GetTrials(), threads: 1);
        ParameterPrior prior = new Hyperprior(data, Structure.Simplest(data)).Prior;
        _likelihood = new MarginalLikelihood([new Batch(form, data.Blocks(independent: true)[0])], threads: 1);
        (_parameters, _chain) = (prior.Guess, prior.ChainRuleAt(new double[prior.Count]));
    }

    [Benchmark]
    public double Evaluate() => _likelihood.Loss(_parameters) + _likelihood.Expand(_chain).Gradient[0];
}
