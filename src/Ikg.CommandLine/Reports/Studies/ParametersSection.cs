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
        page.Paragraph(
            $"The kernel is {form.Kernel.Describe().Name}{(problem.Prior.Fit ? "" : ", and the prior is as stated")}. "
            + "The prior spread is how far a mean is expected to stray from its prior, and the noise how far a result strays "
            + "from the mean, on average where the samples went; both are standard deviations. A length scale is how far its "
            + "covariate must move to change the mean markedly, so one well beyond its range means a smooth or slight effect.");
        ModelParameters parameters = findings.Rule.Belief.Parameters;
        foreach (string sentence in SharingNotes.Of(findings))
        {
            page.Paragraph(sentence);
        }

        string Name(FormulaParameter parameter) => parameter.LengthScaleOf is int j
            ? $"{parameter.Name[..(parameter.Name.LastIndexOf('.') + 1)]}{problem.Covariates[j].Name} length scale"
            : parameter.Name;
        SharedNoise? noise = parameters.Shared is null ? null : new SharedNoise(form, parameters);
        ILookup<int, double> variances = findings.Results.ToLookup(
            trial => trial.Alternative,
            trial => trial.Result!.Value.Variance ?? noise?.Variance(trial.Alternative, trial.X.AsSpan())
                ?? form.Noise.At(parameters.Own[trial.Alternative], trial.Alternative, trial.X.AsSpan()));
        page.Table(
            [
                "Alternative", problem.Prior.Mean is null ? "Prior mean" : "Offset from prior mean", "Prior spread", "Noise",
                .. form.KernelParameters.Select(Name), .. form.Mean.Parameters.Select(parameter => $"mean: {parameter.Name}"),
            ],
            [.. parameters.Own.Select((own, a) => OwnRow(form, a, own, variances[a])), .. SharedRows(form, parameters.Shared)]);
    }

    private static string[] OwnRow(ModelForm form, int alternative, Hyperparameters parameters, IEnumerable<double> noise) =>
    [
        form.Problem.Alternatives[alternative],
        Number(parameters.Offset, 4),
        Number(Math.Sqrt(parameters.Variance)),
        Number(Math.Sqrt(noise.DefaultIfEmpty(double.NaN).Average())),
        .. parameters.Values[form.KernelRange].Concat(parameters.Values[form.Mean.Range]).Select(value => Number(value)),
    ];

    private static IEnumerable<string[]> SharedRows(ModelForm form, double[]? shared) => shared is null
        ? []
        : form.Shared!.Processes.Zip(["(shared by all)", "(shared by near attributes)"], (range, name) => (string[])
        [
            name, "", Number(Math.Sqrt(shared[range.Start])), "",
            .. shared[range].Skip(1).Select(value => Number(value)), .. form.Mean.Parameters.Select(_ => ""),
        ]);
}
