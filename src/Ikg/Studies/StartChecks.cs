using Ikg.Checks;
using Ikg.Plugins.Standard;
using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Studies;

/// <summary>What is worth knowing of a problem's formulas before a sample is spent on them.</summary>
internal static class StartChecks
{
    /// <summary>The build judges a kernel only at its defaults and on a line, not in this problem's box.</summary>
    /// <exception cref="IkgInputException">It is no covariance there.</exception>
    public static void RequireCovariance(ModelForm form)
    {
        foreach (ModelForm candidate in form.Problem.Prior.Kernel is null ? [] : form.Candidates)
        {
            RequireOwnCovariance(candidate);
        }
    }

    private static void RequireOwnCovariance(ModelForm form)
    {
        var checks = new KernelChecks(form.Kernel, new TestRegion(Ranges(form), form.KernelParameters, seed: 1));
        if (checks.Indefiniteness(atBounds: false) is { } fault)
        {
            throw new IkgInputException(
                $"Kernel '{form.Kernel.Describe().Name}' is not positive definite on this problem's covariates. {fault}");
        }

        // A fit steps back from such values and may never meet them, so a study that ran before is not refused.
        if (form.Problem.Prior.Fit && checks.Indefiniteness(atBounds: true) is { } risk)
        {
            form.Warn($"A fit could make kernel '{form.Kernel.Describe().Name}' not positive definite. {risk}");
        }
    }

    /// <summary>Refuses what C# can state and a spec cannot, since the study would be stored and never open again.</summary>
    public static void RequireReadable(Problem problem)
    {
        FormattableString? fault = problem switch
        {
            { Cost: ConstantCost { Value: not (> 0 and <= double.MaxValue) and var cost } } =>
                $"The cost 'constant' must be positive and finite, but is {cost}.",
            { Noise: ConstantVariance { Value: not (>= 0 and <= double.MaxValue) and var noise } } =>
                $"The variance 'constant' must be finite and not negative, but is {noise}.",
            { Prior.Mean: ConstantMean mean } when !double.IsFinite(mean.Value) =>
                $"The prior mean 'constant' must be finite, but is {mean.Value}.",
            _ when problem.Result.Name?.Trim() is "" || problem.Result.Unit?.Trim() is "" =>
                $"The result's name and unit cannot be blank. Leave them null instead.",
            _ => (FormattableString?)null,
        };
        if (fault is not null)
        {
            throw Errors.Input(fault);
        }

        // Only a query shows whether a density's settings fit the range.
        foreach (Covariate covariate in problem.Covariates.Where(covariate => covariate.Width > 0))
        {
            covariate.Density?.Quantile(0.5, covariate.Range);
        }
    }

    public static void WarnOfSlowBuilds(ModelForm form)
    {
        IFormula?[] formulas =
            [.. form.Candidates.Select(each => each.Kernel), form.Problem.Prior.Mean, form.Problem.Noise, form.Problem.Cost];
        foreach (PlainFormula plain in formulas.OfType<IFormula>().SelectMany(formula => PlainFormula.In(formula, Ranges(form))))
        {
            if (plain.SlowBuild is { } warning)
            {
                form.Warn(warning);
            }
        }
    }

    private static CovariateRange[] Ranges(ModelForm form) => [.. form.Problem.Covariates.Select(covariate => covariate.Range)];
}
