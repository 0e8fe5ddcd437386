using Ikg.Priors;
using MathNet.Numerics.Distributions;

namespace Ikg.Failures;

/// <summary>
/// The alternatives that may be chosen at a point, which are called open: those allowed there, less any that more likely
/// fail than not, unless all do. Any number of threads may ask, without allocating.
/// </summary>
internal sealed class Availability(ModelForm form, FailureModel? failures = null)
{
    public FailureModel? Failures => failures;

    /// <summary>Whether failures can bar one alternative and not another.</summary>
    public bool FailuresDecide => failures is { IsCommon: false };

    /// <summary>Whether every alternative is open at every point.</summary>
    public bool IsEverywhere => form.Eligibility.IsEverywhere && !FailuresDecide;

    public double ChanceOfFailure(int alternative, ReadOnlySpan<double> x) =>
        failures?.Surfaces[alternative]?.Chance(form, x) ?? 0;

    /// <summary>The chance that an alternative is on the other side of even odds of failing than it seems.</summary>
    public double Doubt(int alternative, ReadOnlySpan<double> x) =>
        FailuresDecide && failures!.Surfaces[alternative] is { } surface && form.Eligibility.Allows(alternative, x)
            ? Normal.CDF(0, 1, -Math.Abs(surface.LogOdds(form, x)) / surface.Deviation)
            : 0;

    /// <summary>Marks the open alternatives, and returns how many there are.</summary>
    /// <param name="x">The point.</param>
    /// <param name="open">Receives a mark for each alternative.</param>
    /// <param name="misjudged">An alternative whose odds of failing are to be taken the other way round.</param>
    public int Open(ReadOnlySpan<double> x, Span<bool> open, int misjudged = -1)
    {
        Span<bool> sound = stackalloc bool[open.Length];
        for (int a = 0; a < open.Length; a++)
        {
            open[a] = form.Eligibility.Allows(a, x);
            sound[a] = open[a] && (FailuresDecide && ChanceOfFailure(a, x) > 0.5) == (a == misjudged);
        }

        (sound.Contains(true) ? sound : open).CopyTo(open);
        return open.Count(true);
    }

    /// <summary>
    /// For each alternative, a row of <paramref name="width"/> marks: the points where it is open, and so is another. It is
    /// empty if nothing is ever barred.
    /// </summary>
    public bool[] Contested(PointBlock points, int width)
    {
        bool[] contested = IsEverywhere ? [] : new bool[form.Alternatives * width];
        Span<bool> open = stackalloc bool[form.Alternatives];
        Span<double> x = stackalloc double[form.Dimension];
        for (int i = 0; i < points.Count && contested.Length > 0; i++)
        {
            points.CopyPoint(i, x);
            for (int a = Open(x, open) > 1 ? 0 : open.Length; a < open.Length; a++)
            {
                contested[(a * width) + i] = open[a];
            }
        }

        return contested;
    }
}
