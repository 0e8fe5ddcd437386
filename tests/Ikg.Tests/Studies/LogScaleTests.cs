using Ikg.Composition;
using Ikg.Numerics;
using Ikg.Plugins.Standard;
using Ikg.Priors;

namespace Ikg.Tests.Studies;

public sealed class LogScaleTests
{
    private static readonly Covariate Size = Covariate.Continuous("size", 1, 1e6);
    private static readonly Problem Logged = Line.Problem with { Covariates = [Size.OnLogScale()] };

    [Fact]
    public void A_log_covariate_gives_the_rule_that_its_logarithm_would()
    {
        Observation[] data = Line.Data(14, 1, Mean, 0.05);
        var prior = new Prior { Kernel = new Matern52() };
        Study plain = Toy.Study(Line.Problem with { Prior = prior }), logged = Toy.Study(Logged with { Prior = prior });
        plain.Tell(data);
        logged.Tell([.. data.Select(Spread)]);

        Assert.All(Line.Grid, x =>
            Assert.Equal(plain.GetRule().Decide(x).Means[0], logged.GetRule().Decide(Math.Pow(1e6, x)).Means[0], 1e-5));
        Assert.Equal(plain.EstimateOpportunityCost(), logged.EstimateOpportunityCost(), 1e-5);
        Line.AssertSurvivesSaving(logged.GetRule(), [2, 3000]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_simulator_sees_the_users_units_and_every_order_of_magnitude_is_learned(bool sharing)
    {
        Study study = Toy.Study(Logged with { Prior = new Prior { Sharing = sharing } });
        DecisionRule rule = (await study.RunAsync(Line.Oracle((a, size) => Mean(a, Math.Log10(size) / 6), 0.05), 60)).Rule;

        Assert.All(study.GetTrials(), trial => Assert.InRange(trial.X[0], 1, 1e6));
        Assert.InRange(Line.Grid.Count(x => rule.Choose(Math.Pow(1e6, x)) != (Mean(0, x) > Mean(1, x) ? 0 : 1)), 0, 4);
    }

    [Fact]
    public void The_default_density_is_log_uniform()
    {
        var points = new PointList(1);
        new ModelForm(Logged).Space.Cover(new Random(1), 600, points);

        Assert.All(points.Column(0).ToArray().CountBy(size => (int)Math.Log10(size)), decade => Assert.Equal(100, decade.Value));
    }

    [Fact]
    public void A_kernel_with_lengths_sees_the_logarithm_with_a_true_gradient_and_any_other_the_value()
    {
        IKernel wave = KernelAdapter.Adapt(new Wave(), Logged.Covariates), linear = new LinearKernel();
        double At(double x) => wave.EvaluateAsWritten([3, 0.5], [x], [20]);
        double[] gradient = [0];
        wave.AddGradient([3, 0.5], [200], new PointBlock([20]), [1], gradient);

        Assert.Equal(Math.Exp(-0.5 * Math.Pow(Math.Log(10) / 3, 2)) * Math.Cos(0.5 * Math.Log(10)), At(200), 1e-12);
        Assert.Equal((At(200.001) - At(199.999)) / 0.002, gradient[0], 1e-9);
        Assert.Same(linear, KernelAdapter.Adapt(linear, Logged.Covariates));
    }

    [Fact]
    public void A_log_result_gives_geometric_means()
    {
        Observation[] data = Line.Data(14, 1, (a, x) => (12 * x) + Mean(a, x), 0.05);
        Study plain = Toy.Study(Line.Problem), logged = Toy.Study(Line.Problem with { Result = new() { Scale = Scale.Log } });
        plain.Tell(data);
        logged.Tell([.. data.Select(Grown)]);

        Assert.Equal(plain.GetRule().Decide(0.3).Means[1], Math.Log(logged.GetRule().Decide(0.3).Means[1]), 1e-5);
        Assert.Equal(Math.Exp(data[0].Result.Value), logged.GetTrials()[0].Result!.Value.Value);
        Line.AssertSurvivesSaving(logged.GetRule(), [0.1, 0.9]);
    }

    [Fact]
    public void Data_that_call_for_a_log_scale_name_its_key_and_others_do_not()
    {
        static string WarningsOf(Problem problem, IEnumerable<Observation> data)
        {
            Study study = Toy.Study(problem);
            study.Tell([.. data]);
            return string.Join('\n', study.GetRule().Warnings);
        }

        Problem wide = Line.Problem with { Covariates = [Size] };
        Observation[] smooth = Line.Data(60, 1, Mean, 0.05);

        Assert.Contains("logarithm of 'size'", WarningsOf(wide, smooth.Select(Spread)));
        Assert.Contains(
            """{ "scale": "log" }""", WarningsOf(Line.Problem, Line.Data(60, 1, (a, x) => (12 + a) * x, 0.1).Select(Grown)));
        Assert.Empty(
            WarningsOf(wide, smooth.Select(each => Observation.At(each.Alternative, [1 + (1e5 * each.X[0])], each.Result))));
        Assert.Empty(WarningsOf(Line.Problem, Line.Data(60, 1, (a, x) => 1 + ((500 + (100 * a)) * x * x), 0.1)));
    }

    [Fact]
    public void What_has_no_logarithm_is_refused()
    {
        Study study = Toy.Study(Logged with { Result = new() { Scale = Scale.Log } });
        Action[] misuses =
        [
            () => Covariate.Continuous("x", 0, 1).OnLogScale(),
            () => Covariate.Categorical("x", ["a"]).OnLogScale(),
            () => study.Tell(Observation.At(0, [0], new(1))),
            () => study.Tell(Observation.At(0, [1], new(0))),
            () => study.GetRule().Choose(-3),
            () => Toy.Study(Logged with { Result = new() { Scale = Scale.Log, OnFailure = 0 } }),
        ];

        Assert.All(misuses, misuse => Assert.Contains("log scale", Assert.Throws<IkgInputException>(misuse).Message));
        Assert.Empty(study.GetTrials());
    }

    private static double Mean(int alternative, double x) => alternative == 0 ? Math.Cos(5 * x) : 0.2;

    private static Observation Spread(Observation plain) =>
        Observation.At(plain.Alternative, [Math.Pow(1e6, plain.X[0])], plain.Result);

    private static Observation Grown(Observation plain) =>
        Observation.At(plain.Alternative, plain.X.AsSpan(), new SampleResult(Math.Exp(plain.Result.Value)));
}
