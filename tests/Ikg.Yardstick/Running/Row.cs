using Ikg.Yardstick.Rivals;
using MathNet.Numerics.Statistics;

namespace Ikg.Yardstick.Running;

/// <summary>One problem's runs, and the two things that must hold of them.</summary>
internal sealed record Row(string Name, Outcome[] Runs, RivalCosts? Rivals)
{
    /// <summary>The standard errors by which a rival must lead to be clearly better.</summary>
    private const double Clearly = 2;

    /// <summary>By how much sure choices may be right less often than they state.</summary>
    private const double Allowance = 0.07;

    public double[] Costs => [.. Runs.Select(run => run.Cost)];

    public SureChoices Sure => SureChoices.Sum(Runs.Select(run => run.Sure));

    public static double ErrorOf(double[] values) => values.StandardDeviation() / Math.Sqrt(values.Length);

    public IEnumerable<string> Faults()
    {
        if (Rivals?.Plain is { } plain && Costs.Mean() - plain.Mean() > Clearly * double.Hypot(ErrorOf(Costs), ErrorOf(plain)))
        {
            yield return $"{Name}: the plain regression is clearly better.";
        }

        if (Sure.Stated - Sure.Right > Allowance * Sure.Count)
        {
            yield return $"{Name}: sure choices are right far less often than they state.";
        }
    }
}
