namespace Ikg.Tests.Studies;

public sealed class FailureTests
{
    [Theory]
    [InlineData("throws", "out of licences")]
    [InlineData("nan", "but is NaN")]
    [InlineData("infinity", "but is Infinity")]
    [InlineData("hangs", "no result within 0.02 s")]
    public async Task Many_failures_in_a_row_stop_the_run_with_the_cause(string how, string cause)
    {
        var never = new TaskCompletionSource<SampleResult>();
        var oracle = new FunctionOracle((_, _) => how switch
        {
            "throws" => throw new InvalidOperationException("out of licences"),
            "hangs" => new ValueTask<SampleResult>(never.Task),
            _ => ValueTask.FromResult(new SampleResult(how == "nan" ? double.NaN : double.PositiveInfinity)),
        });
        Study study = Toy.Study(Toy.Problem);
        var options = new RunOptions { Budget = 100, Timeout = how == "hangs" ? TimeSpan.FromMilliseconds(20) : null };

        var error = await Assert.ThrowsAsync<OracleUnavailableException>(() => study.RunAsync(oracle, options));

        Assert.Contains(cause, error.Message);
        Assert.Equal(new StudyStatus(0, 0, 10, 10), study.GetStatus());
        Assert.All(study.GetTrials(), trial => Assert.Contains(cause, trial.Error));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(-1)]
    public async Task The_policy_gives_up_on_a_region_that_always_fails(double from)
    {
        var oracle = new FunctionOracle(request =>
            new SampleResult(request.Alternative == 1 && request.X.Span[0] > from ? double.NaN : Toy.Sample(request)));
        Study study = Toy.Study(Toy.Problem);

        await study.RunAsync(oracle, 200);

        Assert.InRange(study.GetStatus().Failed, 1, 40);
        Assert.InRange(study.GetTrials().Skip(100).Count(trial => trial.State == TrialState.Failed), 0, 15);
    }

    [Fact]
    public async Task Random_failures_do_not_spoil_the_rule()
    {
        var oracle = new FunctionOracle(request => new SampleResult(request.Seed % 5 == 0 ? double.NaN : Toy.Sample(request)));

        RunResult result = await Toy.Study(Toy.Problem).RunAsync(oracle, 100);

        Assert.InRange(result.Status.Failed, 8, 35);
        Assert.InRange(Toy.OpportunityCost(result.Rule), 0, 0.01);
    }

    [Fact]
    public async Task An_oracle_that_reports_an_impossible_cost_stops_the_run_and_its_value_is_kept()
    {
        Study study = Toy.Study(Toy.Problem);

        var error = await Assert.ThrowsAsync<IkgInputException>(
            () => study.RunAsync(new FunctionOracle(_ => new SampleResult(7.5, Cost: 0)), 9));

        Assert.Matches("at u = .*cost must be positive", error.Message);
        Assert.Contains("7.5", Assert.Single(study.GetTrials()).Error);
    }

    [Fact]
    public async Task An_unavailable_oracle_leaves_its_trial_pending()
    {
        Study study = Toy.Study(Toy.Problem);

        await Assert.ThrowsAsync<OracleUnavailableException>(
            () => study.RunAsync(new FunctionOracle(_ => throw new OracleUnavailableException("no workers")), 9));

        Assert.Equal(new StudyStatus(0, 1, 0, 0), study.GetStatus());
    }
}
