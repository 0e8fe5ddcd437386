using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Plugins.Standard;
using Ikg.Priors;

namespace Ikg.Tests.Fitting;

public sealed class MarginalLikelihoodTests
{
    private static readonly Dictionary<string, Func<Problem, Problem>> Variants = new()
    {
        ["unknown noise"] = problem => problem,
        ["plugins' hyperparameters"] = problem => problem with
        {
            Prior = new Prior { Kernel = new GrowingKernel(), Mean = new RampMean { Slope = 1 } },
            Noise = new RampVariance(),
        },
        ["a sum of products"] = problem => problem with
        {
            Prior = new Prior { Kernel = Kernels.Sum(new Matern32(), Kernels.Product(new Matern52(), new GrowingKernel())) },
        },
    };

    [Theory]
    [InlineData(3, 12, false)]
    [InlineData(4, 75, false)]
    [InlineData(9, 110, false)]
    [InlineData(4, 75, true)]
    public void Pooled_cases_give_the_likelihood_of_every_result(int alternatives, int count, bool independent)
    {
        var random = new Random(count);
        ModelForm form = PlainJoint.FormOf(alternatives);
        Trial[] trials = PlainJoint.RandomTrials(count, alternatives, random);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random, independent);
        var data = new FitData(form, trials, threads: 1);
        double expected =
            new PlainJoint(form, parameters, trials).NegativeLogLikelihood + (0.5 * trials.Length * Math.Log(Math.Tau));

        Assert.Equal(count > 12, data.Blocks(independent: false)[0].Sites.Count < trials.Length);
        Near.Equal(expected, data.Objective(independent: false).Loss(parameters), 1e-5, scale: 1);
        Assert.Equal(independent, Math.Abs(data.Objective(independent: true).Loss(parameters) - expected) < 1e-5);
    }

    [Theory]
    [InlineData("unknown noise", false)]
    [InlineData("unknown noise", true)]
    [InlineData("plugins' hyperparameters", false)]
    [InlineData("plugins' hyperparameters", true)]
    [InlineData("a sum of products", false)]
    public void The_gradient_is_that_of_central_differences_under_every_elaboration(string variant, bool independent)
    {
        var random = new Random(5);
        var form = new ModelForm(Variants[variant](PlainJoint.FormOf(5).Problem));
        var data = new FitData(form, PlainJoint.RandomTrials(70, 5, random, reports: true), threads: 1);
        Elaborations all = Enum.GetValues<Elaborations>().Aggregate((one, other) => one | other);
        Structure structure =
            new Structure(form, Likelihood.Gaussian, independent ? all : all ^ Elaborations.Independence).Pruned();
        ParameterPrior prior = new Hyperprior(data, structure).Prior;
        double[] at = [.. Enumerable.Range(0, prior.Count).Select(_ => random.NextDouble() - 0.5)];
        MarginalLikelihood objective = data.Objective(independent);

        double[] expected = Near.Differences(effects => objective.Loss(prior.At(effects)), at);
        objective.Loss(prior.At(at));

        Assert.All(
            expected.Zip(objective.Expand(prior.ChainRuleAt(at)).Gradient),
            slopes => Near.Equal(slopes.First, slopes.Second, 1e-5, scale: 1));
        Near.Equal(prior.At(at).ToNumbers(), prior.At(prior.Nearest(prior.At(at))).ToNumbers(), 1e-3);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(240)]
    public void The_evidence_and_the_spread_of_draws_are_those_of_integrating_over_the_prior(int count)
    {
        // Under a fixed prior, the simplest model has one effect: the level of the noise.
        Study study = Toy.Study(Toy.Fixed with { Noise = null });
        var random = new Random(count);
        study.Tell(Toy.RandomData(count, random, (a, x) => new(Toy.Truth(a, x) + (2 * random.NextDouble()) - 1)));
        var data = new FitData(study.Form, study.GetTrials(), threads: 1);
        ParameterPrior prior = new Hyperprior(data, Structure.Simplest(data)).Prior;
        MarginalLikelihood objective = data.Objective(independent: true);
        Fitted fit = FisherScoring.Run(objective, prior, start: null);

        (double Effect, double Mass)[] grid =
        [
            .. Enumerable.Range(-200, 400).Select(i => i / 100.0).Select(effect => (effect, Math.Exp(
                -objective.Loss(prior.At([effect])) - (0.5 * effect * effect) - fit.LogEvidence) / 100 / Math.Sqrt(Math.Tau))),
        ];
        double total = grid.Sum(each => each.Mass), mean = grid.Sum(each => each.Mass * each.Effect) / total;
        double variance = grid.Sum(each => each.Mass * Math.Pow(each.Effect - mean, 2)) / total;

        Assert.Equal(1, prior.Count);
        Assert.Equal(0, Math.Log(total), objective.Tolerance);
        Near.Equal(variance, Enumerable.Range(0, 4000)
            .Average(_ => Math.Pow(fit.Uncertainty!.Value.Posterior.DrawDeparture(random)[0], 2)), 0.2);
    }

    [Theory]
    [InlineData(2, 0.1, 100)]
    [InlineData(0, -1, 3)]
    [InlineData(5, 0, double.PositiveInfinity)]
    [InlineData(-5, double.NegativeInfinity, 1)]
    [InlineData(7, double.NegativeInfinity, double.PositiveInfinity)]
    public void A_free_parameter_starts_at_its_guess_and_keeps_its_bounds(double guess, double min, double max)
    {
        var parameter = new FreeParameter(guess, new Bounds(min, max, Unit: 3));
        (double value, double slope) = parameter.FromFree(0.7);

        Near.Equal(guess, parameter.FromFree(0).Value, 1e-12, scale: 1);
        Near.Equal(0.7, parameter.ToFree(value), 1e-12);
        Near.Equal(Near.Differences(z => parameter.FromFree(z[0]).Value, [0.7])[0], slope, 1e-7);
        Assert.All([-1e9, 1e9], free => Assert.InRange(parameter.FromFree(free).Value, min, max));
    }
}
