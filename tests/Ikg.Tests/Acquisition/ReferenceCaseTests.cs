using System.Text.Json;
using Ikg.Acquisition;
using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Vectors;

namespace Ikg.Tests.Acquisition;

/// <summary>The expected values were computed from the definitions in 60-digit arithmetic.</summary>
public sealed class ReferenceCaseTests
{
    private static readonly Case[] Cases = Load<Case>("ikg-cases.json");

    public static IEnumerable<object[]> EveryCase =>
        from name in Cases.Select(reference => reference.Name)
        from bits in new[] { 128, 256, 512 }
        from oneByOne in new[] { false, true }
        select new object[] { name, bits, oneByOne };

    [Theory]
    [MemberData(nameof(EveryCase))]
    public void Posterior_and_knowledge_gradient_match(string name, int bits, bool oneByOne)
    {
        using VectorWidth.Scope width = VectorWidth.Force(bits);
        Case reference = Cases.Single(candidate => candidate.Name == name);
        var form = new ModelForm(ProblemOf(reference));
        IndependentProcess[] posteriors = IndependentProcess.Of(PosteriorOf(form, reference, oneByOne));
        var batch = new NodeBatch(form);
        Array.ForEach(reference.Nodes, node => batch.Nodes.Add(node));
        batch.Prepare(posteriors);

        Assert.NotEmpty(reference.Queries);
        foreach (Query query in reference.Queries)
        {
            double[] gradient = new double[query.X.Length];
            (double mean, double variance) = posteriors[query.Alternative].Predict(query.X);
            Near.Equal(query.Mean, mean, 1e-9);
            Near.Equal(query.Variance, variance, 1e-9);
            Near.Equal(query.LogIkg, batch[query.Alternative].Evaluate(query.X, gradient), 1e-9);
            Near.Equal(query.LogIkgGradient, gradient, 1e-7);
        }
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void The_log_normal_loss_matches_up_to_a_hundred_million(int bits)
    {
        using VectorWidth.Scope width = VectorWidth.Force(bits);
        LossPoint[] points = Load<LossPoint>("normal-loss.json");
        Assert.Equal(1e8, points.Max(point => point.U));
        foreach (LossPoint point in points)
        {
            double[] ones = [.. Enumerable.Repeat(1.0, 8)], gaps = [.. Enumerable.Repeat(point.U, 8)];
            (double sum, double logScale) = NormalLoss.Integrate(ones, 1, gaps, ones, new double[8], new double[8]);
            Near.Equal(point.LogLoss, Math.Log(sum / 8) + logScale, 1e-12);
        }
    }

    private static T[] Load<T>(string file) => JsonSerializer.Deserialize<T[]>(
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Reference", file)), JsonSerializerOptions.Web)!;

    private static Problem ProblemOf(Case reference) => new()
    {
        Alternatives = [.. reference.Priors.Select((_, a) => $"a{a}")],
        Covariates = [.. reference.Nodes[0].Select((_, j) => Covariate.Continuous($"x{j}", 0, 10))],
        Prior = new Prior
        {
            Kernel = new IKernel[] { new SquaredExponential(), new Matern32(), new Matern52() }
                .Single(kernel => kernel.Describe().Name == reference.Kernel),
        },
        Noise = reference.Noise == "griewank" ? new ReferenceNoise() : new ConstantVariance { Value = 0.01 },
        Cost = reference.Cost == "p3" ? new ReferenceCost() : new ConstantCost { Value = 1 },
    };

    private static Posterior PosteriorOf(ModelForm form, Case reference, bool oneByOne)
    {
        ModelParameters parameters = StatedParameters.Of(form) with { Elaborations = Elaborations.Independence };
        foreach ((Hyperparameters own, CasePrior prior) in parameters.Own.Zip(reference.Priors))
        {
            (own.Offset, own.Variance, double[] lengthScales) = prior;
            lengthScales.CopyTo(own.Kernel);
        }

        Trial[] results =
        [
            .. reference.Observations.Select((sample, i) =>
                new Trial { Number = i + 1, Alternative = sample.Alternative, X = [.. sample.X], Result = new(sample.Y) }),
        ];
        var model = new OnlinePosterior(1, threads: 1);
        model.Update(new ModelEpoch(oneByOne ? 0 : results.Length, 0, parameters), results, [], new(form));
        return model.Posterior;
    }

    private sealed record Case(
        string Name,
        string Kernel,
        string Noise,
        string Cost,
        CasePrior[] Priors,
        Sample[] Observations,
        double[][] Nodes,
        Query[] Queries);

    private sealed record CasePrior(double Mean, double Variance, double[] LengthScales);

    private sealed record Sample(int Alternative, double[] X, double Y);

    private sealed record Query(
        int Alternative, double[] X, double Mean, double Variance, double LogIkg, double[] LogIkgGradient);

    private sealed record LossPoint(double U, double LogLoss);
}
