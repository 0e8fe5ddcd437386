using Ikg.Plugins.Problems;
using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Fitting;

public sealed class KernelChoiceTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Waves_choose_the_wave_kernel_and_a_random_walk_the_rough_one(int seed)
    {
        var random = new Random(seed);
        double[] walk = new double[2001];
        for (int i = 1; i < walk.Length; i++)
        {
            walk[i] = walk[i - 1] + Normal.Sample(random, 0, 0.05);
        }

        DecisionRule waves = RuleOf(Line.Problem, seed, (a, x) => Math.Cos((25 + (6 * a)) * x));
        DecisionRule rough = RuleOf(Line.Problem, seed, (a, x) => walk[(int)(1000 * (x + a))]);

        Assert.Equal(["wave", "matern12"], [waves.Kernels[0].Kernel, rough.Kernels[0].Kernel]);
        Assert.Equal(["matern12", "matern52", "squared-exponential", "wave"], waves.Kernels.Select(each => each.Kernel).Order());
        Assert.True(waves.Kernels[1].Deficit > 5, $"The lead is {waves.Kernels[1].Deficit}.");
        Line.AssertSurvivesSaving(waves, [0.1, 0.6]);
    }

    [Fact]
    public void A_listed_kernel_is_used_where_it_fits_and_passed_over_where_it_does_not()
    {
        Problem problem = Line.Problem with { Prior = new Prior { Kernel = Kernels.Auto(new Matern32(), new LinearKernel()) } };

        Assert.Equal("linear", RuleOf(problem, 1, (a, x) => (a - 0.5) * 8 * (x - 0.4)).Kernels[0].Kernel);
        Assert.Equal("matern32", RuleOf(problem, 1, (a, x) => Math.Sin((6 * x) + a)).Kernels[0].Kernel);
    }

    [Fact]
    public async Task The_papers_problem_needs_no_stated_kernel_and_resumes_to_the_same_trials_after_a_change_of_kernel()
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create("p1", 2);
        Study whole = Toy.Study(problem);
        RunResult result = await whole.RunAsync(oracle, 160);
        var store = new InMemoryStudyStore();
        await Toy.Study(problem, store: store).RunAsync(oracle, 140);
        Study resumed = Study.Open(store, options: new StudyOptions { Threads = 1 });
        await resumed.RunAsync(oracle, 160);

        Assert.Null(problem.Prior.Kernel);
        Assert.Equal("wave", result.Rule.Kernels[0].Kernel);
        Assert.Equal(whole.GetTrials(), resumed.GetTrials());
    }

    [Fact]
    public void Auto_is_refused_where_nothing_could_choose()
    {
        string Refusal(Prior prior) =>
            Assert.Throws<IkgInputException>(() => new Study(Line.Problem with { Prior = prior })).Message;

        Assert.Contains("this prior is fixed", Refusal(new Prior { Kernel = Kernels.Auto(), Fit = false }));
        Assert.Contains("cannot be a part", Refusal(new Prior { Kernel = Kernels.Sum(Kernels.Auto(), new Matern12()) }));
    }

    [Fact]
    public void A_study_stored_with_the_old_default_keeps_it()
    {
        var store = new InMemoryStudyStore();
        Toy.Study(Line.Problem with { Prior = new Prior { Kernel = new Matern52() } }, store: store)
            .Tell(Line.Data(60, 1, (a, x) => Math.Cos(25 * x * (1 + a)), 0.05));

        Assert.Equal([new KernelEvidence("matern52", 0)], Toy.Study(Line.Problem, store: store).GetRule().Kernels);
    }

    private static DecisionRule RuleOf(Problem problem, int seed, Func<int, double, double> mean)
    {
        Study study = Toy.Study(problem);
        study.Tell(Line.Data(140, seed, mean, 0.03));
        return study.GetRule();
    }
}
