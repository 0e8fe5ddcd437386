using Ikg.Experiments;
using Ikg.Problems;

namespace Ikg.Yardstick.Simulated;

/// <summary>An exercise whose means have no closed form. They are measured at the points that score a rule.</summary>
internal abstract class Simulation : Exercise
{
    private const int Points = 200, Seeds = 600;

    /// <summary>The mean over seeds that depend on the point alone, so that every alternative meets the same ones.</summary>
    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        ulong stream = BitConverter.DoubleToUInt64Bits(x[0]);
        double sum = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            sum += Sample(alternative, x, new SeededRandom(SeededRandom.Derive(stream, seed)));
        }

        return sum / Seeds;
    }

    public override RuleScorer CreateScorer()
    {
        var points = new Numerics.PointList(Problem.Covariates.Count);
        new CovariateSpace(Problem).Cover(new SeededRandom(0), Points, points);
        return new RuleScorer(Problem with { Population = [.. Enumerable.Range(0, Points).Select(points.PointAt)] }, this);
    }
}
