using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Acquisition;

public sealed class KnowledgeGradientTests
{
    private static readonly Dictionary<string, IKernel> KernelsByName = new()
    {
        ["non-stationary"] = new GrowingKernel(),
        ["sum"] = Kernels.Sum([new Matern32(), new GrowingKernel()], [0.3, 2]),
        ["product"] = Kernels.Product(new SquaredExponential(), new GrowingKernel()),
    };

    [Theory]
    [InlineData("non-stationary")]
    [InlineData("sum")]
    [InlineData("product")]
    public void The_gradient_matches_differences(string kernel)
    {
        IndependentProcess[] model = ModelOf(Toy.Problem with
        {
            Prior = new Prior { Kernel = KernelsByName[kernel], Fit = false, Mean = new RampMean { Slope = 0.3 } },
            Noise = new RampVariance(),
            Cost = new RampCost(),
        });
        var batch = new NodeBatch(model[0].Form);
        batch.Draw(model, 1, 50);
        var random = new Random(2);
        for (int a = 0; a < 3; a++)
        {
            double[] x = [random.NextDouble(), random.NextDouble()], gradient = new double[2];
            batch[a].Evaluate(x, gradient);
            Near.Equal(Near.Differences(at => batch[a].Evaluate(at, []), x), gradient, 1e-6);
        }
    }

    [Fact]
    public void The_normal_loss_matches_its_definition_between_the_reference_points()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 8)], terms = new double[8], slopes = new double[8];
        for (double u = 0; u < 4; u += 0.037)
        {
            (double sum, double logScale) = NormalLoss.Integrate(ones, 1, [.. Enumerable.Repeat(-u, 8)], ones, terms, slopes);
            Near.Equal(Normal.PDF(0, 1, u) - (u * Normal.CDF(0, 1, -u)), sum / 8 * Math.Exp(logScale), 1e-8);
        }
    }

    [Fact]
    public void A_sample_of_few_sizes_takes_them_all_at_weight_one()
    {
        double[] sizes = new double[64], weights = new double[8];
        (sizes[3], sizes[40], sizes[63]) = (5, 4, 6);
        int[] indices = new int[8];

        int count = SystematicSample.Draw(sizes, 0.7, indices, weights);

        Assert.Equal([3, 40, 63], indices[..count]);
        Assert.Equal([1, 1, 1], weights[..count]);
    }

    [Fact]
    public void Drawing_nodes_and_evaluating_on_them_allocates_nothing()
    {
        IndependentProcess[] model = ModelOf(Toy.Fixed);
        var batch = new NodeBatch(model[0].Form);
        double[] x = [0.3, 0.6], gradient = new double[2];
        long Step(ulong seed)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            batch.Draw(model, seed, 60);
            batch[0].Evaluate(x, gradient);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Step(1);
        Assert.Equal(0, Step(2));
    }

    private static IndependentProcess[] ModelOf(Problem problem)
    {
        Study study = Toy.Study(problem);
        study.Tell(Toy.RandomData(20, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x))));
        var model = new OnlinePosterior(1, threads: 1);
        model.Update(new ModelEpoch(10, 10, StatedParameters.Of(study.Form)), study.GetTrials(), [], new(study.Form));
        return IndependentProcess.Of(model.Posterior);
    }
}
