using Ikg.Fitting;
using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using Ikg.Priors;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Fitting;

public sealed class ModelFitTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void A_covariate_that_does_not_matter_gets_a_long_length_scale()
    {
        DecisionRule rule = Fit(Toy.Problem, 150, (a, x) => new SampleResult(Math.Sin((9 * x[0]) + a) + Noise(0.05)));

        Assert.All(rule.Fit!.Parameters.Own, own =>
            Assert.True(rule.Form.Sharpness(own.Kernel, 0) > 5 * rule.Form.Sharpness(own.Kernel, 1)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Noise_that_varies_a_hundredfold_is_learned_within_a_factor_of_two(bool reported)
    {
        static double Variance(double u) => 0.001 * Math.Pow(100, u);
        DecisionRule rule = Fit(Toy.Problem, 600, (a, x) =>
            new SampleResult(Toy.Truth(a, x) + Noise(Math.Sqrt(Variance(x[0]))), reported ? Variance(x[0]) : null));

        Assert.All([0.1, 0.5, 0.9], u =>
            Assert.InRange(rule.Form.Noise.At(rule.Fit!.Parameters.Own[0], 0, [u, 0.5]) / Variance(u), 0.5, 2));
    }

    [Fact]
    public void An_unknown_cost_is_learned_for_each_alternative()
    {
        static double Cost(int alternative, double u) => 1e-3 * (alternative + 1) * Math.Exp(3 * u);
        DecisionRule rule = Fit(Toy.Problem with { Cost = null }, 90, (a, x) => new SampleResult(0, Cost: Cost(a, x[0])));

        Assert.All([0, 1, 2], a =>
            Near.Equal(Cost(a, 0.8), rule.Form.Cost.At(rule.Fit!.Parameters.Own[a], a, [0.8, 0.5]), 0.1));
    }

    [Fact]
    public void The_hyperparameters_of_a_mean_and_a_variance_are_fitted()
    {
        Problem problem =
            Toy.Problem with { Prior = new Prior { Mean = new RampMean() }, Noise = new RampVariance { Level = 1 } };
        DecisionRule rule = Fit(problem, 600, (_, x) => new SampleResult((4 * x[0]) + Noise(Math.Sqrt(0.01 * (1 + x[0])))));
        double[] fitted = rule.Fit!.Parameters.Own[0].Values;

        Near.Equal(4, fitted[rule.Form.Mean.Range][0], 0.1);
        Near.Equal(0.01, fitted[rule.Form.Noise.Range][0], 0.3);
    }

    [Fact]
    public void A_fixed_prior_stays_fixed_while_its_unknown_noise_is_fitted()
    {
        DecisionRule rule = Fit(Toy.Fixed with { Noise = null }, 600, (a, x) => new SampleResult(Toy.Truth(a, x) + Noise(0.5)));
        Hyperparameters fitted = rule.Fit!.Parameters.Own[0];

        Assert.Equal([0, 1, 0.4, 0.8], fitted.Values[..4]);
        Near.Equal(0.25, rule.Form.Noise.At(fitted, 0, [0.5, 0.5]), 0.4);
    }

    [Theory]
    [InlineData("length scales")]
    [InlineData("variance")]
    [InlineData("hyperparameters")]
    public void A_first_guess_in_the_wrong_units_is_overruled(string wrong)
    {
        Study study = Toy.Study(Toy.Problem with
        {
            Covariates = [Toy.Problem.Covariates[0], Covariate.Continuous("v", 0, 1000)],
            Prior = wrong switch
            {
                "length scales" => new Prior { LengthScales = [1, 1] },
                "variance" => new Prior { Variance = 1e-8 },
                _ => new Prior { Kernel = new OwnWidthsKernel() },
            },
        });
        foreach (int i in Enumerable.Range(0, 60))
        {
            double[] x = [_random.NextDouble(), _random.NextDouble()];
            study.Tell(Observation.At(i % 3, [x[0], 1000 * x[1]], new SampleResult(Toy.Truth(i % 3, x) + Noise(0.1))));
        }

        // A model that takes the results for noise does no better than one choice for all, at about 0.7.
        DecisionRule rule = study.GetRule();
        Assert.InRange(Toy.OpportunityCost(x => rule.Choose(x[0], 1000 * x[1])), 0, 0.05);
    }

    [Fact]
    public void A_failed_fit_keeps_the_last_good_one()
    {
        Study study = Toy.Resumed(Toy.Problem with
        {
            Prior = new Prior { Kernel = new IndefiniteKernel { Power = 8 } },
            Noise = new ConstantVariance { Value = 0 },
        });
        study.Tell(Toy.RandomData(200, _random, (a, x) => new SampleResult(Toy.Truth(a, x))));
        ModelParameters good = StatedParameters.Of(study.Form);
        Array.ForEach(good.Own, own => own.Variance *= 1.23);

        Fitted next =
            ModelSelection.Run(new FitData(study.Form, study.GetTrials(), 1), new ModelEpoch(100, 100, good), forRule: false)[0];

        Assert.Contains("not finite and positive definite", next.Failure);
        Assert.Equal(good.ToNumbers(), next.Parameters.ToNumbers());
    }

    private double Noise(double deviation) => Normal.Sample(_random, 0, deviation);

    private DecisionRule Fit(Problem problem, int count, Func<int, double[], SampleResult> result)
    {
        Study study = Toy.Study(problem);
        study.Tell(Toy.RandomData(count, _random, result));
        return study.GetRule();
    }
}
