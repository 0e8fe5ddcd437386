using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Fitting;

/// <summary>
/// Stepwise selection of a model. Starting from the last one, or from the simplest, it tries one change at a time, and keeps
/// each that the <see cref="Criterion"/> prefers.
/// </summary>
internal sealed class ModelSelection(FitData data, MarginalLikelihood objective)
{
    /// <summary>
    /// The best fit, and then the less probable ones that were compared with it. A failed fit keeps the last values.
    /// </summary>
    /// <param name="data">The results.</param>
    /// <param name="previous">The last epoch, if any.</param>
    /// <param name="forRule">Whether to compare models, even if the results have not doubled since that was last done.</param>
    public static Fitted[] Run(FitData data, ModelEpoch? previous, bool forRule)
    {
        (Structure simplest, int count) = (Structure.Simplest(data), data.Results.Count);
        if (count == 0 || data.Form.Problem is { Prior.Fit: false, Noise: not null })
        {
            return [new Fitted(new Hyperprior(data, simplest).Prior.Guess, 0)];
        }

        ModelParameters? last =
            previous?.FittedAt >= Heuristics.FewestToCompare && data.Likelihoods.Contains(previous.Parameters.Likelihood)
                ? previous.Parameters
                : null;
        Structure structure = last is null ? simplest : Structure.Of(last);
        bool doubled = last is null || Math.ILogB(previous!.FittedAt) != Math.ILogB(count);
        bool compares = (doubled || forRule) && count >= Heuristics.FewestToCompare;

        // Fits can be compared only on the same batches, and those of the joint model suit every structure.
        var selection = new ModelSelection(data, data.Objective(compares ? simplest.IsIndependent : structure.IsIndependent));
        Fitted first = selection.Refit(structure, last, doubled);
        if (first.Failure is { } cause)
        {
            data.Form.Warn(Fitted.Failed(cause));
            return [first with { Parameters = last ?? first.Parameters }];
        }

        return compares ? selection.Improve(first) : [first];
    }

    /// <summary>Measures the tails under the last fit, or under a first one, and then fits with them allowed for.</summary>
    private Fitted Refit(Structure structure, ModelParameters? last, bool afresh)
    {
        ModelParameters from = last ?? Fit(structure, null, afresh).Parameters;
        objective.AllowForTails(from);
        return Fit(structure, from, afresh && last is not null);
    }

    private Fitted[] Improve(Fitted best)
    {
        List<Fitted> tried = [best];
        foreach (Func<Structure, Structure> change in Structure.Changes(data))
        {
            Structure structure = change(Structure.Of(best.Parameters));
            if (!tried.Exists(fit => Structure.Of(fit.Parameters) == structure))
            {
                bool hasPeaks = structure.Form != best.Parameters.Form && !structure.Form.HasOnlyLengthScales;
                tried.Add(Fit(structure, best.Parameters, hasPeaks, best));
                best = Criterion.Better(best, tried[^1]);
            }
        }

        return [best, .. tried.Where(fit => fit.LogEvidence < best.LogEvidence).OrderByDescending(fit => fit.LogEvidence)];
    }

    /// <param name="structure">The model.</param>
    /// <param name="from">A fit to start from, of this or another model.</param>
    /// <param name="afresh">Whether to start from first guesses as well, since a likelihood can have several peaks.</param>
    /// <param name="rival">The fit that it must beat to be of use.</param>
    private Fitted Fit(Structure structure, ModelParameters? from, bool afresh, Fitted? rival = null)
    {
        var hyperprior = new Hyperprior(data, structure);
        ParameterPrior prior = hyperprior.Prior;
        if (prior.Count > Heuristics.MostEffects && prior.Count > rival?.Uncertainty?.Prior.Count)
        {
            return new Fitted(prior.Guess, double.NegativeInfinity);
        }

        Fitted best = FisherScoring.Run(objective, prior, from is null ? null : WarmStart.Of(from, prior.Guess), rival);
        IEnumerable<ModelParameters> starts = hyperprior.OtherStarts().Concat(from is null ? [] : [prior.Guess]);
        foreach (ModelParameters start in afresh || best.Failure is not null ? starts : [])
        {
            best = Criterion.Better(best, FisherScoring.Run(objective, prior, start, Criterion.Better(rival ?? best, best)));
        }

        return best;
    }
}
