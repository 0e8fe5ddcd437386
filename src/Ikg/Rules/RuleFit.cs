using Ikg.Diagnosis;
using Ikg.Failures;
using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Rules;

/// <summary>Makes the rule that a study's evidence supports.</summary>
internal static class RuleFit
{
    /// <param name="form">The problem's model.</param>
    /// <param name="evidence">The results, on the model's scale. The rule keeps the list.</param>
    /// <param name="failures">The failures that have no value.</param>
    /// <param name="latest">The epoch to start from, if any.</param>
    /// <param name="threads">The most threads to use.</param>
    public static DecisionRule Of(ModelForm form, Trial[] evidence, IEnumerable<Trial> failures, ModelEpoch? latest, int threads)
    {
        var fit = ModelFit.Of(form, evidence, latest, threads, forRule: true);
        var availability = new Availability(form, FailureModel.Fit(form, evidence, failures));
        bool isRate = fit.Parameters.Likelihood.IsGaussian
            && (form.Problem.Prior.Fit || form.Problem.Result.Binary == true) && Likelihood.IsBinary(form.Problem, evidence);
        var jumps = new Lazy<Jump[]>(() => JumpSearch.Of(fit));
        return new DecisionRule(fit.Posterior)
        {
            Fit = fit,
            Availability = availability,
            View = new ResultView(form.Problem.Result.Scale, fit.Parameters.Likelihood, isRate ? 1.0 / (evidence.Length + 4) : 0),
            Trust = new Trust(
                new(() => VarianceInflation.Of(fit, availability)), jumps,
                new(() => [.. Concerns.Of(fit, availability, jumps.Value)])),
            Kernels =
            [
                .. fit.Models.Where((model, k) => k == 0 || double.IsFinite(model.LogEvidence))
                    .DistinctBy(model => model.Parameters.Form)
                    .Select((model, k) => new KernelEvidence(
                        model.Parameters.Form.Kernel.Describe().Name,
                        k == 0 ? 0 : fit.Models[0].LogEvidence - model.LogEvidence)),
            ],
        };
    }
}
