using Ikg.Likelihoods;
using Ikg.Posteriors;
using Ikg.Priors;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>The parameters of each alternative's Gaussian process.</summary>
internal static class ParametersSection
{
    public static void Add(HtmlPage page, Findings findings)
    {
        ModelForm form = findings.Rule.Form;
        Problem problem = form.Problem;
        page.Heading(problem.Prior.Fit ? "Fitted parameters" : "Parameters");
        page.Paragraph(
            $"The kernel is {form.Kernel.Describe().Name}{(problem.Prior.Fit ? "" : ", and the prior is as stated")}. "
            + "The prior spread is how far a mean is expected to stray from its prior, and the noise how far a result strays "
            + "from the mean, on average where the samples went; both are standard deviations. A length scale is how far its "
            + "covariate must move to change the mean markedly, so one well beyond its range means a smooth or slight effect.");
        if (findings.Rule.Posteriors[0].Parameters.HasTrend)
        {
            page.Paragraph(
                "The covariates move all the alternatives together. That shared trend was fitted as a quadratic and is part of "
                + "the prior mean, so the figures below describe only what is left.");
        }

        string Name(FormulaParameter parameter) => parameter.LengthScaleOf is int j
            ? $"{parameter.Name[..(parameter.Name.LastIndexOf('.') + 1)]}{problem.Covariates[j].Name} length scale"
            : parameter.Name;
        page.Table(
            [
                "Alternative", problem.Prior.Mean is null ? "Prior mean" : "Offset from prior mean", "Prior spread", "Noise",
                .. form.KernelParameters.Select(Name), .. form.Mean.Parameters.Select(parameter => $"mean: {parameter.Name}"),
            ],
            findings.Rule.Posteriors.Select(posterior => Row(findings.Rule, posterior)));
    }

    private static string[] Row(DecisionRule rule, Posterior posterior)
    {
        (ModelForm form, Hyperparameters parameters) = (rule.Form, posterior.Parameters);
        PooledResults results = rule.Results[posterior.Alternative];
        double[] noise = new double[results.Rows.Count];
        form.Noise.At(parameters, posterior.Alternative, results.Locations.Block, noise);
        IEnumerable<double> variances =
            results.Rows.Select((row, i) => row.VarianceOfMean is null ? noise[i] : row.SampleVariance);
        return
        [
            rule.Alternatives[posterior.Alternative],
            Number(parameters.Offset, 4),
            Number(Math.Sqrt(parameters.Variance)),
            Number(Math.Sqrt(variances.DefaultIfEmpty(double.NaN).Average())),
            .. parameters.Values[form.KernelRange].Concat(parameters.Values[form.Mean.Range]).Select(value => Number(value)),
        ];
    }
}
