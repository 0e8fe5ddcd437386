using Ikg.Plugins.Standard;

namespace Ikg.Tests.Studies;

public sealed class AmendmentTests
{
    private static readonly Covariate Load = Covariate.Continuous("load", 0, 1);
    private static readonly Problem First = Of(["a", "b", "c"], ["north", "south", "west"]);

    private readonly InMemoryStudyStore _store = new();

    [Fact]
    public void Trials_keep_their_meaning_through_any_series_of_amendments()
    {
        var random = new Random(4);
        Study study = Toy.Study(First, policy: Policies.PureRandom, store: _store);
        string[] Some(params string[] names) => [.. names.OrderBy(_ => random.Next()).Take(random.Next(2, names.Length + 1))];
        for (int round = 0; round < 25; round++)
        {
            IReadOnlyList<Trial> asked = study.Ask(3);
            study.Tell(asked[0].Number, round);
            study.TellFailure(asked[1].Number, "broke");
            (string[] before, StudyStatus status) = (InWords(study), study.GetStatus());
            Problem next = Of(Some("a", "b", "c", "d", "e"), Some("north", "south", "west", "east"));
            next = round % 2 == 0 ? next : next with { Covariates = [.. next.Covariates.Reverse()] };
            study.Amend(next);

            Assert.All(new[] { study, Study.Open(_store), Toy.Study(next, store: _store) }, each =>
            {
                Assert.Equal(before, InWords(each));
                Assert.Equal(status, each.GetStatus());
                Assert.Equal(next.Alternatives, each.Problem.Alternatives.Except(each.Problem.Retired));
            });
        }
    }

    [Fact]
    public void A_reordered_study_predicts_what_it_did_and_a_new_prior_takes_effect()
    {
        Study study = Toy.Study(First);
        study.Tell(Observation.At(2, [0.5, 2], new SampleResult(2)));
        study.Amend(Of(["c", "a", "b"], ["west", "north", "south"]));

        // A prior variance v and a noise of 1 give the mean 2 v / (v + 1).
        Assert.Equal([1, 0, 0], study.GetRule().Decide(0.5, 0).Means.Select(mean => Math.Round(mean, 6)));
        AmendSummary summary = study.Amend(study.Problem with { Prior = new Prior { Fit = false, Variance = 3 } });
        Assert.Equal(1.5, study.GetRule().Decide(0.5, 0).Means[0], 1e-6);
        Assert.Equal(["Changed prior.variance from left out to 3."], summary.Changes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task What_is_retired_is_neither_sampled_nor_chosen_and_can_come_back(bool fit)
    {
        Problem first = First with { Prior = new Prior { Fit = fit } };
        Study study = Toy.Study(first, store: _store);
        study.Tell([.. Enumerable.Range(0, 9).Select(i => Observation.At(i % 3, [0.5, i / 3], new SampleResult(-3 * (i % 3))))]);
        Covariate sites = Covariate.Categorical("site", ["south", "west"], new WeightedDiscreteDensity { Weights = [1, 3] });
        AmendSummary summary = study.Amend(first with { Alternatives = ["c", "b"], Covariates = [Load, sites] });
        await study.RunAsync(new FunctionOracle(request => new SampleResult(-3 * (2 - request.Alternative))), 12);
        DecisionRule rule = study.GetRule();

        Assert.Contains("Retired alternative 'a'.", summary.Changes);
        Assert.Contains("Retired level 'north' of 'site'.", summary.Changes);
        Assert.Equal(21, study.GetStatus().Samples);
        Assert.All(study.GetTrials().Skip(9), trial => Assert.True(trial.Alternative < 2 && trial.X[1] < 2));
        Assert.Equal("b", rule.Alternatives[rule.Choose(0.5, 0)]);
        Assert.False(rule.IsAllowed(1, 0.5, 2));

        Assert.Contains("Brought back alternative 'a'.", study.Amend(first).Changes);
        Assert.Equal(0, study.GetRule().Choose(0.5, 1));
    }

    [Fact]
    public void An_amendment_that_would_lose_a_trial_is_refused_and_changes_nothing()
    {
        Study study = Toy.Study(First, store: _store);
        study.Tell(Observation.At(0, [0, 1], new SampleResult(-2)));
        Problem logResult = First with { Result = new ResultDefinition { Scale = Scale.Log } };
        Covariate site = First.Covariates[1];
        void Refused(Problem problem, string cause) =>
            Assert.Contains(cause, Assert.Throws<IkgInputException>(() => study.Amend(problem)).Message);

        Refused(First with { Covariates = [Load] }, "they have the covariate 'site'");
        Refused(First with { Covariates = [Load, site, Covariate.Integer("n", 0, 5)] }, "no value for the covariate 'n'");
        Refused(First with { Covariates = [Load, Covariate.Integer("site", 0, 2)] }, "'site' is a level");
        Refused(First with { Covariates = [Covariate.Continuous("load", 1, 9).OnLogScale(), site] }, "could not keep trial 1");
        Refused(logResult, "a log scale needs a positive value");
        Refused(First with { Alternatives = ["b", "c"], Cost = new PerAlternativeCost { Values = [1, 2] } }, "and last: 'a'");
        Refused(First with { Cost = new ConstantCost { Value = 0 } }, "'constant'");
        Refused(First with { Retired = ["a", "b", "c"] }, "Every alternative is retired");
        Assert.Empty(study.Amend(First).Changes);
        Assert.Single(_store.Read(0).Entries);

        study.Retract(1);
        study.Amend(logResult);
        Assert.Equal(1, Study.Open(_store).GetStatus().Retracted);
        Assert.Contains("log scale", Assert.Throws<IkgInputException>(() => study.Restore(1)).Message);
    }

    [Fact]
    public void A_study_that_was_open_elsewhere_refuses_to_go_on_and_so_does_the_old_problem()
    {
        (Study amending, Study other) = (Toy.Study(First, store: _store), Toy.Study(First, store: _store));
        amending.Amend(Of(["c", "b", "a"], ["north"]));
        Action[] uses =
        [
            () => other.Ask(), () => other.GetRule(), () => other.Tell(Observation.At(0, [0, 0], new SampleResult(1))),
            () => other.Amend(First), () => Toy.Study(First, store: _store),
        ];

        Assert.All(uses, use => Assert.Contains("has been amended", Assert.Throws<IkgInputException>(use).Message));
        Assert.Single(_store.Read(0).Entries);
    }

    [Fact]
    public async Task A_run_that_is_overtaken_stops_with_its_result_in_the_message()
    {
        Study running = Toy.Study(First, store: _store);
        Problem wider = First with { Covariates = [Covariate.Continuous("load", 0, 2), First.Covariates[1]] };
        var oracle = new FunctionOracle(_ =>
        {
            Assert.Contains("during a run", Assert.Throws<IkgInputException>(() => running.Amend(wider)).Message);
            Study.Open(_store).Amend(wider);
            return new SampleResult(17.5);
        });
        IkgInputException error = await Assert.ThrowsAsync<IkgInputException>(() => running.RunAsync(oracle, 5));

        Assert.Matches("(?s)has been amended.*1,17.5", error.Message);
        Assert.Equal(new StudyStatus(0, 1, 0, 0), Study.Open(_store).GetStatus());
    }

    [Fact]
    public async Task A_pending_trial_of_a_retired_alternative_is_kept_but_not_run()
    {
        Study study = Toy.Study(First);
        string name = First.Alternatives[study.Ask().Alternative];
        AmendSummary summary = study.Amend(First with { Retired = [name] });
        await study.RunAsync(new FunctionOracle(_ => new SampleResult(1)), 3);

        Assert.Contains("no longer allowed", Assert.Single(summary.Warnings));
        Assert.Equal([TrialState.Pending, TrialState.Completed, TrialState.Completed], study.GetTrials().Select(t => t.State));
    }

    [Fact]
    public void Rows_follow_a_population_that_is_reordered_unless_a_pending_one_has_gone()
    {
        Problem Rows(params double[] loads) =>
            First with { Sampling = SamplingMode.Population, Population = [.. loads.Select(load => new[] { load, 0 })] };
        Study study = Toy.Study(Rows(0.1, 0.2));
        study.AskAt(0.2, 0);
        study.Amend(Rows(0.2, 0.3, 0.1));

        Assert.Equal(1, study.GetTrials()[0].Row);
        Assert.Contains("waits for row 1", Assert.Throws<IkgInputException>(() => study.Amend(Rows(0.3))).Message);
    }

    [Fact]
    public void The_amended_spec_has_probes_of_its_own_and_the_history_says_what_changed()
    {
        Study study = Toy.Study(First, store: _store);
        study.Amend(Of(["b", "a", "d"], ["north", "south", "west"]) with { Goal = Goal.Minimize });

        Assert.Contains("\"probes\"", Assert.Single(_store.ReadAmendments()));
        Assert.Equal(
            [
                "Added alternative 'd'.", "Removed alternative 'c', which no trial has.", "Reordered the alternatives.",
                "Changed goal from \"maximize\" to \"minimize\".",
            ],
            Assert.Single(Study.Open(_store).GetHistory()).Changes);
    }

    private static Problem Of(string[] alternatives, string[] sites) => new()
    {
        Alternatives = alternatives,
        Covariates = [Load, Covariate.Categorical("site", sites)],
        Prior = new Prior { Fit = false },
        Noise = new ConstantVariance { Value = 1 },
    };

    private static string[] InWords(Study study)
    {
        Problem problem = study.Problem;
        int site = problem.Covariates[0].Name == "site" ? 0 : 1;
        return
        [
            .. study.GetTrials().Select(trial =>
                $"{problem.Alternatives[trial.Alternative]} {problem.Covariates[site].Levels[(int)trial.X[site]]} "
                + $"{trial.X[1 - site]} {trial.Seed} {trial.Cost} {trial.Result} {trial.Error}"),
        ];
    }
}
