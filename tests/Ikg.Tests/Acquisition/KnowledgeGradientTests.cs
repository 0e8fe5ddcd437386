using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using Ikg.Priors;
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
        SeparateModel model = ModelOf(Toy.Problem with
        {
            Prior = new Prior { Kernel = KernelsByName[kernel], Fit = false, Mean = new RampMean { Slope = 0.3 } },
            Noise = new RampVariance(),
            Cost = new RampCost(),
        });
        var batch = new NodeBatch(model.Form);
        batch.Draw(model.Posteriors, 1, 50);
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
    public void Local_nodes_estimate_the_whole_pool_without_bias()
    {
        SeparateModel model = ModelOf(Toy.Fixed);
        NodePool pool = model.Pool!;
        var whole = new NodeBatch(model.Form);
        for (int i = 0; i < pool.Points.Count; i++)
        {
            whole.Nodes.Add([pool.Points.Block[i, 0], pool.Points.Block[i, 1]]);
        }

        whole.Prepare(model.Posteriors);
        var importance = new NodeImportance(model.Form, adjusted: false);
        importance.Start(pool);
        importance.Weigh(model.Posteriors[1]);
        var local = new LocalIntegral(model.Form, importance);
        double[] x = [0.3, 0.6];

        double mean = Enumerable.Range(0, 2000).Average(i =>
        {
            local.Focus(model.Posteriors[1], pool, x, 32, (i + 0.5) / 2000);
            return Math.Exp(local.Gradient.Evaluate(x, []));
        });

        Near.Equal(Math.Exp(whole[1].Evaluate(x, [])), mean, 0.01);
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
        SeparateModel model = ModelOf(Toy.Fixed);
        var batch = new NodeBatch(model.Form);
        double[] x = [0.3, 0.6], gradient = new double[2];
        long Step(ulong seed)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            batch.Draw(model.Posteriors, seed, 60);
            batch[0].Evaluate(x, gradient);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Step(1);
        Assert.Equal(0, Step(2));
    }

    private static SeparateModel ModelOf(Problem problem)
    {
        Study study = Toy.Study(problem);
        study.Tell(Toy.RandomData(20, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x))));
        var model = new SeparateModel(study.Form, 1, threads: 1);
        Hyperparameters[] parameters = [.. problem.Alternatives.Select(_ => study.Form.StatedParameters())];
        model.RequirePool();
        model.Update(new ModelEpoch(10, 10, new(parameters)), study.GetTrials(), [], new(model.Form));
        return model;
    }
}
