using Ikg.Observations;
using Ikg.Plugins.Standard;

namespace Ikg.Tests.Studies;

public sealed class CorrectionTests
{
    [Fact]
    public void A_corrected_study_has_the_rule_of_one_that_never_had_the_mistakes()
    {
        Observation[] clean = Toy.RandomData(24, new Random(3), (a, x) => new SampleResult(Toy.Truth(a, x)));
        (Study right, Study mended) = (Toy.Study(Toy.Problem), Toy.Study(Toy.Problem));
        right.Tell(clean);
        mended.Tell([.. clean[..5], clean[5].With(new SampleResult(90)), .. clean[6..], clean[0].With(new SampleResult(-7))]);
        mended.Cancel(mended.Ask().Number);
        Assert.NotEqual(right.GetRule().Decide(0.3, 0.6).Means, mended.GetRule().Decide(0.3, 0.6).Means);

        mended.Replace(6, clean[5].Result.Value);
        mended.Retract(25);

        Assert.Equal(right.GetRule().Decide(0.3, 0.6).Means, mended.GetRule().Decide(0.3, 0.6).Means);
        Assert.Equal(new StudyStatus(24, 0, 0, 0) { Cancelled = 1, Retracted = 1 }, mended.GetStatus());
    }

    /// <summary>The store knows only the fields of release 1.0, and the reckoning is a plain list.</summary>
    [Fact]
    public void Any_sequence_of_changes_adds_up_alike_in_memory_and_from_the_log()
    {
        var random = new Random(11);
        var store = new FirstReleaseStore();
        Study study = Toy.Study(Toy.Fixed, policy: Policies.PureRandom, store: store);
        List<(TrialState State, double? Value)> plain = [];
        for (int step = 0; step < 400; step++)
        {
            int i = random.Next(plain.Count), action = plain.Count == 0 ? 0 : random.Next(6);
            double value = random.NextDouble();
            TrialState? state = action == 0 ? null : plain[i].State;
            (Action Act, (TrialState, double?)? After) change = (action, state) switch
            {
                (0, _) => (() => study.Ask(), (TrialState.Pending, null)),
                (1, TrialState.Pending or TrialState.Failed) => (() => study.Tell(i + 1, value), (TrialState.Completed, value)),
                (1, _) => (() => study.Tell(i + 1, value), null),
                (2, _) => (() => study.Replace(i + 1, value), (TrialState.Completed, value)),
                (3, TrialState.Pending) => (() => study.TellFailure(i + 1, "broke"), (TrialState.Failed, null)),
                (3, _) => (() => study.TellFailure(i + 1, "broke"), plain[i]),
                (4, TrialState.Pending or TrialState.Cancelled) => (() => study.Cancel(i + 1), (TrialState.Cancelled, null)),
                (4, _) => (() => study.Cancel(i + 1), null),
                (_, TrialState.Pending or TrialState.Cancelled) => (() => study.Retract(i + 1), null),
                _ => (() => study.Retract(i + 1), (TrialState.Retracted, null)),
            };
            Assert.Equal(change.After is null, Record.Exception(change.Act) is IkgInputException);
            plain.AddRange(action == 0 ? [default] : []);
            plain[action == 0 ? ^1 : i] = change.After ?? plain[i];

            int Count(TrialState of) => plain.Count(trial => trial.State == of);
            int charged = Count(TrialState.Completed) + Count(TrialState.Failed) + Count(TrialState.Retracted);
            Assert.Equal(plain, study.GetTrials().Select(trial => (trial.State, trial.Result?.Value)));
            Assert.Equal(
                new StudyStatus(Count(TrialState.Completed), Count(TrialState.Pending), Count(TrialState.Failed), charged)
                {
                    Cancelled = Count(TrialState.Cancelled),
                    Retracted = Count(TrialState.Retracted),
                },
                study.GetStatus());
        }

        Study reopened = Study.Open(store);
        Assert.Equal(study.GetTrials(), reopened.GetTrials());
        Assert.Equal(
            study.Read(all => (all.Revision, all.LocationCount)), reopened.Read(all => (all.Revision, all.LocationCount)));
        Assert.Equal(study.Read(history => history.Evidence), reopened.Read(history => history.Evidence));
        Assert.Contains("cannot be amended", Assert.Throws<IkgInputException>(() => study.Amend(Toy.Problem)).Message);
    }

    [Fact]
    public async Task After_a_retraction_a_study_that_is_opened_again_asks_as_the_open_one_does()
    {
        InMemoryStudyStore[] stores = [new(), new()];
        Study[] studies = [.. stores.Select(store => Toy.Study(Toy.Problem, store: store))];
        foreach (Study study in studies)
        {
            await study.RunAsync(Toy.Oracle, 16);
            study.Retract(2, 3, 9);
            study.Tell(Toy.RandomData(4, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x))));
        }

        Assert.Equal(studies[0].Ask(2), Study.Open(stores[1]).Ask(2));
    }

    [Fact]
    public void A_withdrawn_trial_leaves_its_point_unexplored()
    {
        Study study = Toy.Study(Toy.Fixed with
        {
            Alternatives = ["a", "b"],
            Covariates = [Covariate.Integer("u", 0, 0), Covariate.Integer("v", 0, 0)],
            Noise = new ConstantVariance { Value = 0 },
        });
        IReadOnlyList<Trial> first = study.Ask(5);
        study.Tell(1, 4);
        Assert.Equal(2, first.Count);
        Assert.Empty(study.Ask(5));

        study.Cancel(2);
        Assert.Equal([first[1].Alternative], study.Ask(5).Select(trial => trial.Alternative));
        study.Retract(1);
        Assert.Equal([first[0].Alternative], study.Ask(5).Select(trial => trial.Alternative));
    }

    [Fact]
    public void A_bad_use_changes_nothing()
    {
        Study study = Toy.Study(Toy.Fixed, policy: Policies.PureRandom);
        study.Ask(3);
        study.Tell(1, 5);
        void Refused(Action act, string cause) => Assert.Contains(cause, Assert.Throws<IkgInputException>(act).Message);

        Refused(() => study.Cancel(2, 9), "There is no trial 9");
        Refused(() => study.Cancel(2, 1), "Trial 1 is completed, so it cannot be cancelled");
        Refused(() => study.Retract(1, 2), "Trial 2 is pending, so it cannot be retracted");
        Refused(() => study.Restore(1), "Only a retracted trial");
        Refused(() => study.Replace(1, double.NaN), "must be a finite number");
        Refused(() => study.Replace(Observation.ForTrial(1, new(5)), Observation.ForTrial(1, new(6))), "given twice");
        Refused(() => study.Tell(Observation.ForTrial(2, new(1)).RunAt(7, [0, 0])), "There is no alternative 7");
        Assert.Equal(4, study.GetHistory().Count);
    }

    [Fact]
    public void A_trial_that_ran_elsewhere_is_stored_and_priced_there()
    {
        Study study = Toy.Study(Toy.Fixed with { Cost = new PerAlternativeCost { Values = [1, 10, 100] } });
        Trial asked = study.Ask();
        study.Tell(Observation.ForTrial(1, new SampleResult(3, Variance: 0.5)).RunAt(1, [0.25, 0.75]));
        study.Replace(Observation.ForTrial(1, new SampleResult(4)).RunAt(2, [0.25, 0.5]));

        Assert.Equal(asked with { Alternative = 2, X = [0.25, 0.5], Cost = 100, Result = new(4, 0.5) }, study.GetTrials()[0]);
        Assert.Equal([asked.Cost, 10, 100], study.GetHistory().Select(step => step.Trial!.Cost));
        Assert.Equal(100, study.GetStatus().Spent);
    }

    [Fact]
    public void The_history_keeps_every_state_and_a_retraction_holds_until_it_is_undone()
    {
        Study study = Toy.Study(Toy.Fixed);
        Observation Old(double value) => Observation.At(0, [0.5, 0.5], new SampleResult(value), "key");
        study.Tell(Old(1));
        Assert.Equal([1], study.Replace(Old(2)).Replaced);
        study.Retract(1);
        Assert.Contains("stay so", Assert.Single(study.Replace(Old(2)).Warnings));
        Assert.Equal(1, study.Tell(Old(2)).AlreadyKnown);
        study.Restore(1);
        study.Replace(Observation.Failure(1, "unplugged"));

        Assert.Equal(
            ["Told 1", "Replaced 2", "Retracted ", "Restored 2", "Replaced "],
            study.GetHistory().Select(step => $"{step.Kind} {step.Trial!.Result?.Value}"));
        Assert.Equal(new StudyStatus(0, 0, 1, 0), study.GetStatus());
    }

    [Fact]
    public void Results_stay_with_their_case_across_gaps_and_retractions()
    {
        Observation Of(int alternative, double value) => Observation.At(alternative, [0.5, 0.5], new SampleResult(value));
        (Study ordered, Study named) = (Toy.Study(Toy.Problem), Toy.Study(Toy.Problem));
        ordered.Tell(Of(0, 10), Of(1, 11), Of(0, 20), Of(1, 21));
        ordered.Retract(1);
        named.Tell(Of(1, 11) with { Case = 7 }, Of(0, 20) with { Case = 3 }, Of(1, 21) with { Case = 3 });

        Assert.All(new[] { ordered, named }, study => Assert.Equal(
            ["11", "20 21"],
            study.Read(history => history.Evidence).GroupBy(new CaseCounter().Next)
                .Select(same => string.Join(' ', same.Select(trial => trial.Result!.Value.Value)))));
    }

    [Fact]
    public async Task A_run_skips_a_trial_that_is_cancelled_meanwhile_but_keeps_a_result_that_was_paid_for()
    {
        Study study = Toy.Study(Toy.Fixed, policy: Policies.PureRandom);
        study.Ask(2);
        var oracle = new FunctionOracle(request =>
        {
            study.Cancel(request.Trial == 1 ? [1, 2] : []);
            return new SampleResult(1);
        });
        await study.RunAsync(oracle, 2);

        Assert.Equal([TrialState.Completed, TrialState.Cancelled, TrialState.Completed], study.GetTrials().Select(t => t.State));
    }

    [Fact]
    public void A_problem_that_could_not_be_read_back_is_never_stored()
    {
        var store = new InMemoryStudyStore();
        Problem[] problems =
        [
            Toy.Problem with { Cost = new ConstantCost { Value = 0 } },
            Toy.Problem with { Noise = new ConstantVariance { Value = -1 } },
            Toy.Problem with { Result = new ResultDefinition { Name = " " } },
            Toy.Problem with
            {
                Covariates = [Covariate.Categorical("site", ["n", "s"], new WeightedDiscreteDensity { Weights = [1, 2, 3] })],
            },
        ];

        Assert.All(problems, problem => Assert.Throws<IkgInputException>(() => Toy.Study(problem, store: store)));
        Assert.Null(store.ReadHeader());
    }

    private sealed class FirstReleaseStore : IStudyStore
    {
        private readonly InMemoryStudyStore _inner = new();

        public StudyHeader? ReadHeader() => _inner.ReadHeader();

        public bool TryCreate(StudyHeader header) => _inner.TryCreate(header);

        public StudyChanges Read(int position) => _inner.Read(position);

        public bool TryAppend(int position, IReadOnlyList<Trial> entries, ReadOnlyMemory<byte> checkpoint) =>
            _inner.TryAppend(position, [.. entries.Select(Copy)], checkpoint);

        private static Trial Copy(Trial entry) => new()
        {
            Number = entry.Number,
            Alternative = entry.Alternative,
            X = entry.X,
            Seed = entry.Seed,
            Cost = entry.Cost,
            Result = entry.Result,
            Error = entry.Error,
            Key = entry.Key,
        };
    }
}
