using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Priors;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>The parameters of each alternative's Gaussian process, and of those that they share.</summary>
internal static class ParametersSection
{
    public static void Add(HtmlPage page, Findings findings)
    {
        ModelForm form = findings.Rule.Form;
        Problem problem = form.Problem;
        page.Heading(problem.Prior.Fit ? "Fitted parameters" : "Parameters");
        AddKernels(page, findings.Rule.Kernels, problem.Prior.Fit);
        ModelParameters parameters = findings.Rule.Fit!.Parameters;
        page.Paragraph(
            "The prior spread is how far a mean is expected to stray from its prior, and the noise how far a result strays "
            + "from the mean, on average where the samples went; both are standard deviations. A length scale is how far its "
            + "covariate must move to change the mean markedly, so one well beyond its range means a smooth or slight effect."
            + (findings.IsLog ? " Means, spreads and noise are of the results' natural logarithms." : "")
            + (problem.Covariates.Any(each => each.Scale == Scale.Log) ? " Lengths on a log scale are logarithms." : "")
            + (parameters.Has(Elaborations.Ranks) ? " Lengths are in ranks, spread evenly over each covariate's range." : "")
            + parameters.Likelihood switch
            {
                BernoulliLikelihood => " Results are 0 or 1, so prior means and spreads are of log odds.",
                PoissonLikelihood => " Results are counts, so prior means and spreads are of log rates.",
                _ => "",
            });
        foreach (string sentence in SharingNotes.Of(findings))
        {
            page.Paragraph(sentence);
        }

        string Name(FormulaParameter parameter) => parameter.LengthScaleOf is int j
            ? $"{parameter.Name[..(parameter.Name.LastIndexOf('.') + 1)]}{problem.Covariates[j].Name} length scale"
            : parameter.Name;
        LeftOut[][] rows = findings.Rule.Fit.LeftOut;
        page.Table(
            [
                "Alternative", problem.Prior.Mean is null ? "Prior mean" : "Offset from prior mean", "Prior spread", "Noise",
                .. form.KernelParameters.Select(Name), .. form.Mean.Parameters.Select(parameter => $"mean: {parameter.Name}"),
            ],
            [.. parameters.Own.Select((own, a) => OwnRow(form, a, own, rows[a].Select(row => row.Noise))),
                .. SharedRows(parameters)]);
    }

    private static void AddKernels(HtmlPage page, IReadOnlyList<KernelEvidence> kernels, bool fitted)
    {
        if (kernels is not [var winner, var second, ..])
        {
            page.Paragraph($"The kernel is {kernels[0].Kernel}{(fitted ? "" : ", and the prior is as stated")}.");
            return;
        }

        string verdict = second.Deficit switch { < 2 => "a toss-up", <= 10 => "a clear lead", _ => "decisive" };
        page.Paragraph(
            $"The kernel is {winner.Kernel}, which explains the results best of the {kernels.Count} that were compared. It leads "
            + $"{second.Kernel} by {Number(second.Deficit, 2)} in log evidence, which is {verdict}.");
        page.Table(
            kernels,
            [("Kernel", each => each.Kernel)],
            ("Behind by", each => each == winner ? "in use" : Number(each.Deficit, 2)));
    }

    private static string[] OwnRow(ModelForm form, int alternative, Hyperparameters parameters, IEnumerable<double> noise) =>
    [
        form.Problem.Alternatives[alternative],
        Number(parameters.Offset, 4),
        Number(Math.Sqrt(parameters.Variance)),
        Number(Math.Sqrt(noise.DefaultIfEmpty(double.NaN).Average())),
        .. parameters.Values[form.KernelRange].Concat(parameters.Values[form.Mean.Range]).Select(value => Number(value)),
    ];

    private static IEnumerable<string[]> SharedRows(ModelParameters parameters) => parameters.IsIndependent
        ? []
        : parameters.Form.Layout.Processes.Zip(["(shared by all)", "(shared by near attributes)"], (range, name) => (string[])
        [
            name, "", Number(Math.Sqrt(parameters.Shared[range.Start])), "",
            .. parameters.Shared[range].Skip(1).Select(value => Number(value)),
            .. parameters.Form.Mean.Parameters.Select(_ => ""),
        ]);
}
