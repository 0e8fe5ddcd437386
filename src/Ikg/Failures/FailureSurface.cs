using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Failures;

/// <summary>The log odds that a trial fails: a level, a quadratic in the covariates, and bumps.</summary>
/// <param name="Level">The constant.</param>
/// <param name="Terms">The coefficients of <see cref="ModelForm.Quadratic"/>.</param>
/// <param name="Bumps">Pockets that a quadratic cannot draw.</param>
/// <param name="Deviation">How uncertain the log odds are where they matter.</param>
internal sealed record FailureSurface(double Level, double[] Terms, RadialBasis[] Bumps, double Deviation)
{
    /// <summary>Whether the chance is the same at every point.</summary>
    public bool IsFlat => Bumps is [] && !Terms.AsSpan().ContainsAnyExcept(0);

    public double LogOdds(ModelForm form, ReadOnlySpan<double> x)
    {
        double sum = Level;
        form.Quadratic.AddValues(Terms, new PointBlock(x), new Span<double>(ref sum));
        foreach (RadialBasis bump in Bumps)
        {
            sum += bump.At(form.Space, x);
        }

        return sum;
    }

    public double Chance(ModelForm form, ReadOnlySpan<double> x) => LogisticRegression.Chance(LogOdds(form, x));
}
