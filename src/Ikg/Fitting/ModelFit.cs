using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Fitting;

/// <summary>
/// A model fitted to a study's evidence, less some of it. What follows from the fit is worked out when first wanted.
/// </summary>
internal sealed class ModelFit
{
    private ModelFit(ModelForm form, IReadOnlyList<Trial> evidence, Trial[] setAside, int threads, Func<FitData, Fitted[]> fit)
    {
        SetAside = setAside;
        Data = new FitData(form, evidence, threads, [.. setAside.Select(trial => trial.Number)]);
        Models = fit(Data);
        Parameters = form.Problem.Cost is null ? CostFit.Fit(evidence, Models[0].Parameters) : Models[0].Parameters;
    }

    /// <summary>The results that it was fitted to.</summary>
    public FitData Data { get; }

    /// <summary>The wild ones that it was not, in order of number.</summary>
    public Trial[] SetAside { get; }

    /// <summary>The fit in use, and then any others that were compared with it.</summary>
    public Fitted[] Models { get; }

    public ModelParameters Parameters { get; }

    public Posterior Posterior => field ??= Posterior.Of(Parameters, Blocks, Heuristics.MostExactRows, Data.Threads, Summaries);

    /// <summary>See <see cref="CrossValidation.LeaveOut"/>.</summary>
    public LeftOut[][] LeftOut => field ??= CrossValidation.LeaveOut(Parameters, Blocks, Data.Threads);

    /// <summary>See <see cref="CrossValidation.Residuals"/>.</summary>
    public Residual[] Residuals => field ??= CrossValidation.Residuals(LeftOut);

    private PooledCases[] Blocks => Data.Blocks(Parameters.IsIndependent);

    private Readings?[]? Summaries { get; init; }

    /// <summary>A fit that was made before, to the same evidence.</summary>
    /// <param name="form">The problem's model.</param>
    /// <param name="evidence">The results, on the model's scale.</param>
    /// <param name="setAside">The numbers of the outliers.</param>
    /// <param name="parameters">What was fitted.</param>
    /// <param name="summaries">The summary that each block of the posterior rested on, if any.</param>
    /// <param name="threads">The most threads to use.</param>
    public static ModelFit Restore(
        ModelForm form, IReadOnlyList<Trial> evidence, int[] setAside, ModelParameters parameters, Readings?[] summaries,
        int threads)
    {
        Trial[] outliers = [.. evidence.Where(each => setAside.Contains(each.Number)).OrderBy(each => each.Number)];
        return new(form, evidence, outliers, threads, _ => [new Fitted(parameters, 0)]) { Summaries = summaries };
    }

    /// <summary>Fits the evidence but for any wild results.</summary>
    /// <param name="form">The problem's model.</param>
    /// <param name="evidence">The results, on the model's scale.</param>
    /// <param name="previous">The epoch to start from, if any.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="forRule">See <see cref="ModelSelection.Run"/>.</param>
    public static ModelFit Of(ModelForm form, IReadOnlyList<Trial> evidence, ModelEpoch? previous, int threads, bool forRule)
    {
        List<ModelFit> made = [];
        ModelFit Without(IEnumerable<Trial> trials)
        {
            Trial[] setAside = [.. trials.OrderBy(trial => trial.Number)];
            if (made.Find(fit => fit.SetAside.SequenceEqual(setAside)) is not { } found)
            {
                made.Add(
                    found = new ModelFit(form, evidence, setAside, threads, data => ModelSelection.Run(data, previous, forRule)));
            }

            return found;
        }

        return Outliers.CanBeAmong(form.Problem, evidence)
            ? Outliers.Screen(Without(evidence.Where(trial => previous?.SetAside.Contains(trial.Number) == true)), Without)
            : Without([]);
    }
}
