using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;
using MathNet.Numerics.Statistics;

namespace Ikg.Fitting;

/// <summary>The units that the results come in, about the stated prior mean. First guesses are relative to these.</summary>
/// <param name="Mean">The results' mean.</param>
/// <param name="Variance">Their variance; always positive.</param>
/// <param name="Contrast">Their variance within a case, or the whole variance if no case has two results.</param>
/// <param name="Report">The mean reported variance, if any is reported.</param>
internal sealed record ResultScale(double Mean, double Variance, double Contrast, double? Report)
{
    private const double Tiny = 1e-250;

    public static ResultScale Of(ModelForm form, PooledCases[] blocks)
    {
        Hyperparameters stated = form.StatedParameters();
        Cell[] cells = [.. blocks.SelectMany(block => block.Cells)];
        double[][] residuals =
        [
            .. cells.SelectMany(cell => cell.Results).Select(trials => trials.Select(trial =>
                trial.Value - (form.Problem.Prior.Mean is null ? 0 : form.Mean.At(stated, trial.Alternative, trial.X.AsSpan())))
                    .ToArray()),
        ];
        (double mean, double spread) = residuals.SelectMany(each => each).DefaultIfEmpty().MeanVariance();
        double? report = cells.SelectMany(cell => cell.Reports).Average();
        double noise = form.Problem.Noise is null ? 0 : form.Noise.At(stated, 0, form.Space.Centre());
        spread = Math.Max(spread > 0 ? spread : 0, report ?? 0);
        double variance =
            new[] { spread > 0 ? Math.Max(spread, noise) : 0, form.Problem.Prior.Variance ?? 0, 100 * noise, mean * mean, 1 }
            .First(candidate => candidate > Tiny);
        double contrast = residuals.Where(each => each.Length > 1).Select(each => each.Variance()).DefaultIfEmpty().Average();
        return new ResultScale(mean, variance, contrast > 1e-12 * variance ? contrast : variance, report);
    }

    /// <summary>The mean of k(x, x), which for a general kernel can have any size.</summary>
    public static double TypicalKernelDiagonal(ModelForm form, ReadOnlySpan<double> parameters)
    {
        var points = new PointList(form.Dimension);
        form.Space.Cover(new SeededRandom(0), 16, points);
        double[] diagonal = new double[points.Count];
        form.Kernel.EvaluateDiagonal(parameters, points.Block, diagonal);
        double mean = diagonal.Average();
        return mean > 0 && double.IsFinite(mean) ? mean : 1;
    }
}
