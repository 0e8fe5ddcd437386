using Ikg.Numerics;
using MathNet.Numerics.Distributions;

namespace Ikg.Fitting;

/// <summary>
/// Like parameters under one normal prior that pools the alternatives. Member p of alternative a departs from its first
/// guess by the sum of four independent effects, whose standard deviations these are.
/// </summary>
/// <param name="Members">The parameters, such as the length scales.</param>
/// <param name="PerMember">The effect of p, shared by all alternatives.</param>
/// <param name="Individual">The effect of a and p together.</param>
/// <param name="PerAlternative">The effect of a, shared by all members.</param>
/// <param name="Overall">The effect shared by all.</param>
internal sealed record ParameterGroup(
    FreeParameter[] Members, double PerMember, double Individual, double PerAlternative = 0, double Overall = 0)
{
    /// <summary>Sets the free variables, laid out as for <see cref="Penalty"/>, to a draw from the prior.</summary>
    public void Draw(Random random, int stride, int alternatives, Span<double> free)
    {
        double Effect(double deviation) => Normal.Sample(random, 0, deviation);
        double overall = Effect(Overall);
        double[] ofMember = [.. Members.Select(_ => Effect(PerMember))];
        for (int a = 0; a < alternatives; a++)
        {
            double ofAlternative = Effect(PerAlternative);
            for (int p = 0; p < ofMember.Length; p++)
            {
                free[(a * stride) + p] = overall + ofMember[p] + ofAlternative + Effect(Individual);
            }
        }
    }

    /// <summary>Returns −log of the prior density, up to a constant, and adds its gradient.</summary>
    /// <param name="free">The free variables, from this group's first member of the first alternative.</param>
    /// <param name="stride">The distance from one alternative's variables to the next's.</param>
    /// <param name="alternatives">The number of alternatives.</param>
    /// <param name="gradient">Laid out like <paramref name="free"/>.</param>
    public double Penalty(ReadOnlySpan<double> free, int stride, int alternatives, Span<double> gradient)
    {
        // The covariance is diagonal in the terms of a two-way analysis of variance.
        int size = Members.Length;
        using var means = new Scratch(size + alternatives);
        means.Span.Clear();
        Span<double> ofMember = means.Span[..size], ofAlternative = means.Span[size..];
        double grand = 0;
        for (int a = 0; a < alternatives; a++)
        {
            for (int p = 0; p < size; p++)
            {
                double value = free[(a * stride) + p];
                ofMember[p] += value / alternatives;
                ofAlternative[a] += value / size;
                grand += value / (size * alternatives);
            }
        }

        double rest = Individual * Individual;
        double member = rest + (alternatives * PerMember * PerMember);
        double alternative = rest + (size * PerAlternative * PerAlternative);
        double overall = member + alternative - rest + (size * alternatives * Overall * Overall);
        double penalty = 0;
        for (int a = 0; a < alternatives; a++)
        {
            for (int p = 0; p < size; p++)
            {
                double value = free[(a * stride) + p];
                double pull = ((value - ofMember[p] - ofAlternative[a] + grand) / rest) + ((ofMember[p] - grand) / member)
                    + ((ofAlternative[a] - grand) / alternative) + (grand / overall);
                gradient[(a * stride) + p] += pull;
                penalty += 0.5 * value * pull;
            }
        }

        return penalty;
    }
}
