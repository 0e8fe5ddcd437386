using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Failures;

/// <summary>
/// Finds the simplest shape that explains where trials failed: none, a limit or a band in one covariate, a plane, a quadratic,
/// or pockets. Evidence decides, so failures that strike at random leave the surface flat.
/// </summary>
internal static class FailureShapes
{
    public const int MostTrials = 4000;

    private const int MostBumps = 16;

    /// <summary>The prior chance that failures do not depend on the covariates.</summary>
    private const double AtRandom = 0.7;

    /// <summary>Prior deviations of log odds. A shape's are wide, since a limit such as memory is sharp.</summary>
    private const double OfFlat = 2.5, OfShape = 20;

    /// <summary>
    /// The best surface, or null if none of the trials failed, and the log evidence of all the shapes together.
    /// </summary>
    public static (FailureSurface? Surface, double LogEvidence) Fit(ModelForm form, IReadOnlyList<Trial> all)
    {
        IReadOnlyList<Trial> trials = all.Evenly(MostTrials);
        double[] failed = [.. trials.Select(trial => trial.Result is null ? 1.0 : 0)], ones = [.. trials.Select(_ => 1.0)];
        double[][] terms =
            form.Quadratic.Expand(PointList.Of(form.Dimension, trials.Select(trial => trial.X.AsEnumerable())).Block);
        Shape[] shapes = failed.Contains(1) ? [.. Shapes(form, trials)] : [];
        (FailureSurface Surface, double LogEvidence)[] fits =
        [
            .. shapes.Select(shape => FitOne(shape, (1 - AtRandom) * shape.Share / shapes.Sum(each => each.Share))),
            FitOne(new Shape([], [], 0), AtRandom),
        ];
        (FailureSurface best, double most) = fits.MaxBy(fit => fit.LogEvidence);
        return (shapes is [] ? null : best, most + Math.Log(fits.Sum(fit => Math.Exp(fit.LogEvidence - most))));

        (FailureSurface, double) FitOne(Shape shape, double prior)
        {
            double[][] columns =
            [
                .. shape.Terms.Select(term => terms[term]),
                .. shape.Bumps.Select(bump => trials.Select(trial => bump.At(form.Space, trial.X.AsSpan())).ToArray()),
            ];
            double spread = shape.Bumps is [] ? OfShape / Math.Pow(Math.Max(1, columns.Length), 0.25) : OfShape / 3;
            var fit = LogisticRegression.Fit(
                failed, [(ones, -2, columns is [] ? OfFlat : spread), .. columns.Select(column => (column, 0.0, spread))]);
            double[] coefficients = new double[terms.Length];
            Entrywise.Scatter(fit.Coefficients.AsSpan(1), shape.Terms, coefficients);
            RadialBasis[] bumps =
                [.. shape.Bumps.Select((bump, b) => bump with { Height = fit.Coefficients[1 + shape.Terms.Length + b] })];
            return (new FailureSurface(fit.Coefficients[0], coefficients, bumps, fit.Deviation), fit.LogEvidence + Math.Log(
                prior));
        }
    }

    private static IEnumerable<Shape> Shapes(ModelForm form, IReadOnlyList<Trial> trials)
    {
        QuadraticBasis basis = form.Quadratic;
        for (int j = 0; j < form.Dimension; j++)
        {
            int[] own = basis.TermsOf(j);
            yield return new Shape([.. own.Where(term => term < basis.LinearCount)], [], 4.0 / form.Dimension);
            yield return new Shape(own, [], 1.0 / form.Dimension);
        }

        yield return new Shape([.. Enumerable.Range(0, basis.LinearCount)], [], 2);
        yield return new Shape([.. Enumerable.Range(0, basis.Count)], [], 1);
        foreach (double share in (double[])[0.2, 0.07])
        {
            double radius = share * Math.Sqrt(form.Dimension);
            List<RadialBasis> bumps = [];
            foreach (Trial failure in trials.Where(trial => trial.Result is null))
            {
                bool covered =
                    bumps.Exists(bump => form.Space.SquaredDistance(bump.Centre, failure.X.AsSpan()) < radius * radius);
                bumps.AddRange(covered ? [] : [new RadialBasis([.. failure.X], radius, 1)]);
            }

            // The centres were picked from the data, which Laplace's evidence knows nothing of, so each is charged for.
            IReadOnlyList<RadialBasis> kept = bumps.Evenly(MostBumps);
            yield return new Shape([], [.. kept], Math.Pow(share / 2, Math.Min(form.Dimension, 3) * kept.Count * 0.5));
        }
    }

    /// <summary>Terms and bumps to fit, and their part of the prior chance that failures have a shape.</summary>
    private sealed record Shape(int[] Terms, RadialBasis[] Bumps, double Share);
}
