using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Diagnosis;

/// <summary>
/// Finds jumps in the means. A fit takes the results on either side of one for noise, so its errors look as it expects. They
/// show only beside a plane with a step, which fits the same neighbours far better.
/// </summary>
internal static class JumpSearch
{
    private const int MostPoints = 1000, MostCentres = 24, MostCovariates = 3;

    /// <summary>A true step shows from several of the results by it.</summary>
    private const int FewestAgreeing = 3;

    /// <summary>
    /// The fit's errors among the neighbours must be this many times what the step leaves, and this share of it.
    /// </summary>
    private const double Misfit = 2, OfHeight = 0.08;

    public static Jump[] Of(ModelFit fit) =>
        !fit.Data.Form.Problem.Prior.Fit || !fit.Parameters.Likelihood.IsGaussian
            || Likelihood.IsBinary(fit.Data.Form.Problem, fit.Data.Results)
        ? []
        : [.. fit.LeftOut.SelectMany((rows, a) => Of(fit.Parameters.Own[a], a, rows.Evenly(MostPoints)))];

    private static List<Jump> Of(Hyperparameters own, int alternative, IReadOnlyList<LeftOut> rows)
    {
        // Neighbours are near in the covariates that the mean changes fastest along.
        ModelForm form = own.Form;
        double[] sharpness =
            [.. form.Problem.Covariates.Select((_, j) => form.Sharpness(own.Kernel, j) ?? 1 / form.NaturalLengthScale(j))];
        int[] used =
        [
            .. Enumerable.Range(0, form.Dimension).Where(j => form.Space[j] is { Width: > 0, Levels: [] })
                .OrderByDescending(j => sharpness[j] * form.Space[j].Extent).Take(MostCovariates),
        ];
        int count = 8 + (4 * used.Length), twoModes = 0;
        double Offset(LeftOut row, LeftOut centre, int j) =>
            form.Space[j].Position(row.X[j]) - form.Space[j].Position(centre.X[j]);
        double Distance(LeftOut row, LeftOut centre) => sharpness.Select((sharp, j) =>
            Math.Pow(sharp * (form.Space[j].Levels is [] ? Offset(row, centre, j) : Math.Sign(Offset(row, centre, j))), 2)).Sum();

        List<Jump> jumps = [];
        foreach (LeftOut centre in used is [] || rows.Count < 1.25 * count
            ? []
            : rows.OrderByDescending(row => Math.Abs(row.Error)).Take(MostCentres))
        {
            // Samples crowd on the side where the alternative wins, so neighbours come from each side in turn.
            LeftOut[] near =
            [
                .. rows.OrderBy(row => Distance(row, centre)).GroupBy(row => Offset(row, centre, used[0]) > 0)
                    .SelectMany(side => side.Index()).OrderBy(each => each.Index).Take(count).Select(each => each.Item),
            ];
            double[] reach = [.. sharpness.Select((_, j) => near.Max(row => Math.Abs(Offset(row, centre, j))))];
            var test = new StepTest(
                [.. used.Where(j => reach[j] > 0).Select(j => near.Select(row => Offset(row, centre, j) / reach[j]).ToArray())],
                [.. near.Select(row => row.Value)]);
            StepTest.Step? across = test.AcrossOne(), step = across ?? test.BetweenValues();
            double error = Math.Sqrt(near.Average(row => row.Error * row.Error));
            if (step is null || error < Math.Max(Misfit * step.Scatter, OfHeight * step.Height))
            {
                continue;
            }

            if (across is null && !test.IsParted(step))
            {
                twoModes++;
                continue;
            }

            // The ramp is as wide as the fit's length, however closely the samples have closed in on the step.
            double middle =
                near.Index().GroupBy(each => step.Sides[each.Index]).Average(side => side.Average(each => each.Item.Value));
            jumps.Add(new Jump(
                alternative,
                centre.X,
                [.. reach.Select((seen, j) => Math.Max(seen, Math.Min(1 / sharpness[j], form.Space[j].Extent)))],
                middle - (step.Height / 2),
                middle + (step.Height / 2),
                Heuristics.JumpShare));
        }

        return jumps.Count > Math.Max(twoModes, FewestAgreeing - 1) ? jumps : [];
    }
}
