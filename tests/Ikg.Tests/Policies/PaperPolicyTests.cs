using Ikg.Acquisition;
using Ikg.Posteriors;

namespace Ikg.Tests.Sampling;

public sealed class PaperPolicyTests
{
    private static readonly FunctionOracle Steps = new(request => new SampleResult(request.Alternative / 2.0));

    [Fact]
    public async Task In_each_bin_the_alternatives_take_turns()
    {
        Study study = Toy.Study(Toy.Fixed, policy: Policies.BinnedElimination(2));
        await study.RunAsync(Toy.Oracle, 60);
        IGrouping<(bool, bool), Trial>[] bins = [.. study.GetTrials().GroupBy(trial => (trial.X[0] < 0.5, trial.X[1] < 0.5))];
        Assert.Equal(4, bins.Length);
        Assert.All(bins, bin => Assert.Equal(bin.Select((_, turn) => turn % 3), bin.Select(trial => trial.Alternative)));
    }

    /// <summary>With T = 300, 2 √(2 max(1, ln(T / t)) / t) first falls below 1 at t = 22 and below 0.5 at t = 55.</summary>
    [Theory]
    [InlineData(Goal.Maximize, null, new[] { 21, 54, 225 })]
    [InlineData(Goal.Minimize, 1.0, new[] { 225, 54, 21 })]
    [InlineData(Goal.Maximize, 10.0, new[] { 100, 100, 100 })]
    public async Task An_alternative_is_dropped_in_the_round_that_its_gap_is_too_wide(Goal goal, double? range, int[] samples)
    {
        Study study = Toy.Study(Toy.Fixed with { Goal = goal }, policy: Policies.BinnedElimination(1, range));
        await study.RunAsync(Steps, 300);
        Assert.Equal(samples, study.GetTrials().CountBy(trial => trial.Alternative).Select(pair => pair.Value));
    }

    [Theory]
    [InlineData("bse", 400)]
    [InlineData("ikg-rc", 20)]
    [InlineData("ikg-saa", 20)]
    public async Task A_resumed_study_takes_the_same_trials(string name, int budget)
    {
        IPolicy policy = name == "bse" ? Policies.BinnedElimination(1) : Policies.All.Single(known => known.Name == name);
        Study whole = Toy.Study(Toy.Fixed, policy: policy);
        await whole.RunAsync(Steps, budget);

        var store = new InMemoryStudyStore();
        var broken = new FunctionOracle((request, cancellation) =>
            request.Trial < budget / 2 ? Steps.SampleAsync(request, cancellation) : throw new OracleUnavailableException("down"));
        await Assert.ThrowsAsync<OracleUnavailableException>(
            () => Toy.Study(Toy.Fixed, 1, policy, store).RunAsync(broken, budget));
        Study resumed = Toy.Study(Toy.Fixed, 1, policy, store);
        await resumed.RunAsync(Steps, budget);
        Assert.Equal(whole.GetTrials(), resumed.GetTrials());
    }

    [Fact]
    public async Task Chunks_of_fixed_nodes_add_up_to_one_smooth_function()
    {
        Study study = Toy.Study(Toy.Fixed, policy: Policies.PureRandom);
        IndependentProcess[] posteriors = IndependentProcess.Of((await study.RunAsync(Toy.Oracle, 20)).Rule.Posterior);
        var nodes = new FixedNodes(study.Form, 50_003, threads: 2);
        var plain = new NodeBatch(study.Form);
        nodes.Draw(posteriors, 1);
        plain.Draw(posteriors, 2, 50_000);
        nodes.Select(posteriors[1]);

        double[] x = [0.3, 0.6], gradient = new double[2];
        Assert.Equal(plain[1].Evaluate(x, []), nodes.Evaluate(x, gradient), 0.1);
        Near.Equal(Near.Differences(at => nodes.Evaluate(at, new double[2]), x), gradient, 1e-6);
    }

    [Fact]
    public async Task Every_policy_copes_with_integer_categorical_and_fixed_covariates()
    {
        Problem problem = Toy.Problem with
        {
            Covariates =
                [Covariate.Integer("n", 0, 3), Covariate.Categorical("kind", ["p", "q"]), Covariate.Continuous("fixed", 2, 2)],
        };
        foreach (IPolicy policy in Policies.All)
        {
            Study study = Toy.Study(problem, policy: policy);
            Assert.Equal(12, (await study.RunAsync(Toy.Oracle, 12)).Status.Samples);
            Assert.All(study.GetTrials(), trial => Assert.True(trial.X is [0 or 1 or 2 or 3, 0 or 1, 2], policy.Name));
        }
    }

    [Fact]
    public void Bins_must_be_positive() =>
        Assert.Contains("at least 1", Assert.Throws<IkgInputException>(() => Policies.BinnedElimination(0)).Message);
}
