using Ikg.Plugins.Standard;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Checks that a study's trials keep their meaning under another problem, before anything is stored.</summary>
/// <param name="before">The model that is in force.</param>
/// <param name="after">The model that is wanted, with whatever the trials need already retired in it.</param>
internal sealed class Amendment(ModelForm before, ModelForm after)
{
    private readonly Hyperparameters _stated = after.StatedParameters();

    /// <summary>Whether the problem would let a simulator run a pending trial.</summary>
    public static bool CanRun(Trial trial, ModelForm form) =>
        form.Eligibility.Allows(trial.Alternative, trial.X.AsSpan()) && (form.Space.Rows is null || trial.Row is not null);

    /// <summary>Returns the warnings.</summary>
    /// <param name="outline">The spec that is in force.</param>
    /// <param name="history">The study's trials under it.</param>
    /// <exception cref="IkgInputException">A trial could not be kept.</exception>
    public IReadOnlyList<string> Check(SpecOutline outline, TrialHistory history)
    {
        if (history.Trials.Count > 0)
        {
            CheckCovariates();
        }

        Trial[] kept = [.. history.Standing.Select(new Renumbering(outline, after).Of)];
        HashSet<Site> sites = [];
        foreach (Trial trial in kept)
        {
            try
            {
                CheckTrial(trial, history.Find(trial.Number), sites.Add(trial.Site));
            }
            catch (IkgInputException error)
            {
                string remedy = trial.State == TrialState.Pending ? "Tell or cancel" : "Replace or retract";
                throw Refusal($"it could not keep trial {trial.Number}. {error.Message} {remedy} that trial first.");
            }
        }

        return [.. Doubts(kept).Select(FormattableString.Invariant)];
    }

    private static IkgInputException Refusal(FormattableString reason) =>
        new($"The amendment is refused, as {FormattableString.Invariant(reason)}");

    private static Covariate? Counterpart(Covariate covariate, ModelForm form) => form.Problem.Covariates
        .ElementAtOrDefault(SpecOutline.IndexOf(covariate.Name, form.Problem.Covariates.Select(each => each.Name)));

    private static bool KeepsOrder(IEnumerable<string> earlier, IEnumerable<string> later) =>
        earlier.Select((name, index) => SpecOutline.IndexOf(name, later) is var now && (now < 0 || now == index)).All(so => so);

    private void CheckCovariates()
    {
        const string Advice = "Keep it, or export the trials and tell them to a new study.";
        foreach (Covariate old in before.Problem.Covariates)
        {
            Covariate now = Counterpart(old, after)
                ?? throw Refusal($"it would orphan the study's trials: they have the covariate '{old.Name}'. {Advice}");
            if ((old.Levels.Count > 0) != (now.Levels.Count > 0))
            {
                string kind = old.Levels.Count > 0 ? "a level" : "a number";
                throw Refusal($"it would orphan the study's trials: their covariate '{old.Name}' is {kind}. {Advice}");
            }
        }

        if (after.Problem.Covariates.FirstOrDefault(covariate => Counterpart(covariate, before) is null) is { } added)
        {
            const string Way = "Export them, add its column, and tell them to a new study.";
            throw Refusal($"it would orphan the study's trials: they have no value for the covariate '{added.Name}'. {Way}");
        }
    }

    private void CheckTrial(Trial trial, Trial was, bool isNewSite)
    {
        if (isNewSite)
        {
            ProblemCheck.Point(after.Problem.Covariates, trial.X.AsSpan());
            after.Noise.At(_stated, trial.Alternative, trial.X.AsSpan());
            after.Mean.At(_stated, trial.Alternative, trial.X.AsSpan());
        }

        if (trial.Result is { } result && ObservationCheck.Fault(result, after.Problem) is { } fault)
        {
            throw new IkgInputException($"Its result could not be used: {fault}.");
        }

        // Its other columns say which file or patient to run.
        if (was is { State: TrialState.Pending, Row: int number } && after.Space.Rows is not null
            && !(trial.ToRequest(after.Problem).Row is { } row && was.ToRequest(before.Problem).Row!.Columns.All(
                column => row.Columns.GetValueOrDefault(column.Key, column.Value) == column.Value)))
        {
            throw Errors.Input($"It waits for row {number} of the population, which has changed or gone.");
        }
    }

    private IEnumerable<FormattableString> Doubts(Trial[] kept)
    {
        (Problem old, Problem now) = (before.Problem, after.Problem);
        Trial[] barred = [.. kept.Where(trial => trial.State == TrialState.Pending && !CanRun(trial, after))];
        if (barred is [var first, ..])
        {
            yield return $"Tell or cancel the {barred.Length} pending trial(s) no longer allowed. The first: {first.Number}.";
        }

        int outside = kept.Count(trial => trial.Result is not null
            && trial.X.Where((value, j) => now.Covariates[j] is { Levels: [] } range && range.Snap(value) != value).Any());
        if (outside > 0)
        {
            yield return $"{outside} result(s) lie outside the covariates' ranges. They are still used.";
        }

        if (now.Retired.Except(old.Retired).FirstOrDefault() is { } retired
            && now.Alternatives.FirstOrDefault(name => SpecOutline.IndexOf(name, old.Alternatives) < 0) is { } added)
        {
            yield return $"Nothing is renamed: the results of '{retired}' stay its own, and '{added}' starts with none.";
        }

        bool isNumbered = now is not
        {
            Noise: null or ConstantVariance, Cost: null or ConstantCost, Prior.Mean: null or ConstantMean, Eligibility: null,
        };
        if (isNumbered && !(KeepsOrder(old.Alternatives, now.Alternatives)
            && KeepsOrder(old.Covariates.Select(each => each.Name), now.Covariates.Select(each => each.Name))
            && old.Covariates.All(each => KeepsOrder(each.Levels, Counterpart(each, after)?.Levels ?? []))))
        {
            yield return $"The order has changed. Trials follow by name, but plugins see indices: check that theirs follow too.";
        }
    }
}
