using Ikg.Likelihoods;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// A model fitted to a study's evidence, less some of it. What follows from the fit is worked out when first wanted.
/// </summary>
internal sealed class ModelFit
{
    private ModelFit(ModelForm form, IReadOnlyList<Trial> evidence, Trial[] setAside, int threads, Func<FitData, Fitted[]> fit)
    {
        SetAside = setAside;
        Data = new FitData(form, setAside is [] ? evidence : [.. evidence.Except(setAside)], threads);
        Kernels = fit(Data);
        Parameters = form.Problem.Cost is null ? CostFit.Fit(evidence, Kernels[0].Parameters) : Kernels[0].Parameters;
    }

    /// <summary>The results that it was fitted to.</summary>
    public FitData Data { get; }

    /// <summary>The wild ones that it was not, in order of number.</summary>
    public Trial[] SetAside { get; }

    /// <summary>The fit in use, and then those under any other kernels that were tried.</summary>
    public Fitted[] Kernels { get; }

    public ModelParameters Parameters { get; }

    public Belief Belief => field ??= Belief.Of(Parameters, Data.Results, Data.Threads, Summaries);

    public LeftOut[][] LeftOut => field ??= Belief.IsSparse ? Surprises.Residuals(Belief, Data.Pools) : Belief.LeaveOneOut();

    /// <summary>See <see cref="Surprises.Within"/>.</summary>
    public Surprise[] Scores => field ??= Surprises.Within(Belief, LeftOut, Data.Results);

    private IReadOnlyList<Readings?>? Summaries { get; init; }

    /// <summary>A fit that was made before, to the same evidence.</summary>
    public static ModelFit Restore(
        ModelForm form, IReadOnlyList<Trial> evidence, int[] setAside, Fitted[] kernels, IReadOnlyList<Readings?> summaries) =>
        new(form, evidence, [.. evidence.Where(each => setAside.Contains(each.Number)).OrderBy(each => each.Number)], 1, _ =>
            kernels)
        {
            Summaries = summaries,
        };

    /// <summary>Fits the evidence but for any wild results.</summary>
    /// <param name="form">The problem's model.</param>
    /// <param name="evidence">The results, on the model's scale.</param>
    /// <param name="previous">The epoch to start from, if any.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="forRule">See <see cref="PriorFit.Fit"/>.</param>
    public static ModelFit Of(ModelForm form, IReadOnlyList<Trial> evidence, ModelEpoch? previous, int threads, bool forRule)
    {
        List<ModelFit> made = [];
        ModelFit Without(IEnumerable<Trial> trials)
        {
            Trial[] setAside = [.. trials.OrderBy(trial => trial.Number)];
            if (made.Find(fit => fit.SetAside.SequenceEqual(setAside)) is not { } found)
            {
                made.Add(found = new ModelFit(form, evidence, setAside, threads, data => PriorFit.Fit(data, previous, forRule)));
            }

            return found;
        }

        return WildResults.CanBeAmong(form.Problem, evidence)
            ? WildResults.Screen(Without(evidence.Where(trial => previous?.SetAside.Contains(trial.Number) == true)), Without)
            : Without([]);
    }
}
