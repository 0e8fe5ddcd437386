using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Rules;

namespace Ikg;

/// <summary>
/// The answer of a study: for these covariates, pick this. It never changes, and any number of threads may query it. Only
/// the method that returns a <see cref="Decision"/> allocates.
/// </summary>
public sealed partial class DecisionRule
{
    /// <summary>About the most doubles of scratch space that a block of points takes at a time.</summary>
    private const int Space = 1 << 16;

    internal DecisionRule(Belief belief) => Belief = belief;

    /// <summary>The alternatives' names, by index.</summary>
    public IReadOnlyList<string> Alternatives => Form.Problem.Alternatives;

    /// <summary>The covariates, in the order of every <c>x</c>.</summary>
    public IReadOnlyList<Covariate> Covariates => Form.Problem.Covariates;

    /// <summary>Whether large or small means are good.</summary>
    public Goal Goal => Form.Problem.Goal;

    internal Belief Belief { get; }

    internal ModelForm Form => Belief.Form;

    /// <summary>How many of its study's results it rests on; 0 for a rule from a file.</summary>
    internal int ResultCount { get; init; }

    /// <summary>The index of the alternative with the best posterior mean at <paramref name="x"/>; the lowest on a tie.</summary>
    /// <exception cref="IkgInputException">The point has the wrong length, or a value that no covariate can take.</exception>
    public int Choose(params ReadOnlySpan<double> x)
    {
        ProblemCheck.Point(Covariates, x);
        Span<double> means = stackalloc double[Form.Alternatives];
        Belief.Means(new PointBlock(x), means);
        return Best(means);
    }

    /// <summary>Chooses for many points, several times faster than one at a time.</summary>
    /// <param name="points">The points.</param>
    /// <param name="best">Receives the index of each point's best alternative.</param>
    /// <exception cref="IkgInputException">A length is wrong, or a point has a value that no covariate can take.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(PointBlock points, Span<int> best)
    {
        ProblemCheck.Points(Covariates, points);
        RequireLength(best.Length, points.Count, "point");
        int step = Math.Min(1024, Space / Form.Alternatives);
        using var scratch = new Scratch((Form.Alternatives + 1) * step);
        Span<double> leading = scratch.Span[..step], means = scratch.Span[step..];
        double sign = Form.Sign;
        for (int first = 0; first < points.Count; first += step)
        {
            PointBlock chunk = points.Slice(first, Math.Min(step, points.Count - first));
            Span<int> leader = best.Slice(first, chunk.Count);
            leading.Fill(double.NegativeInfinity);
            leader.Clear();
            Belief.Means(chunk, means);
            for (int a = 0; a < Form.Alternatives; a++)
            {
                Overtake(a, sign, means[(a * chunk.Count)..], leading, leader);
            }
        }
    }

    /// <summary>The choice at <paramref name="x"/>, with each alternative's mean, uncertainty and chance of being best.</summary>
    /// <exception cref="IkgInputException">The point has the wrong length, or a value that no covariate can take.</exception>
    public Decision Decide(params ReadOnlySpan<double> x)
    {
        int count = Form.Alternatives;
        double[] means = new double[count], standardDeviations = new double[count], probabilities = new double[count];
        return new Decision(Decide(x, means, standardDeviations, probabilities), means, standardDeviations, probabilities);
    }

    /// <summary>
    /// Fills the parts of a <see cref="Decision"/> into spans with one entry per alternative, and returns the best.
    /// </summary>
    /// <exception cref="IkgInputException">A length is wrong, or the point has a value that no covariate can take.</exception>
    public int Decide(ReadOnlySpan<double> x, Span<double> means, Span<double> standardDeviations, Span<double> probabilities)
    {
        ProblemCheck.Point(Covariates, x);
        RequireLength(means.Length, Form.Alternatives, "alternative");
        RequireLength(standardDeviations.Length, Form.Alternatives, "alternative");
        RequireLength(probabilities.Length, Form.Alternatives, "alternative");
        Assess(new PointBlock(x), means, standardDeviations, probabilities);
        return Best(means);
    }

    /// <summary>
    /// Gives each point in turn the parts of its <see cref="Decision"/>, and returns the sum of the choices' expected shortfalls.
    /// </summary>
    internal double Assess(PointBlock points, Span<double> means, Span<double> deviations, Span<double> probabilities)
    {
        (int count, int length) = (Form.Alternatives, Belief.SpreadLength);
        int step = Math.Clamp(Space / length, 1, Math.Max(1, points.Count));
        using var spreads = new Scratch(step * length);
        double shortfall = 0;
        for (int i = 0; i < points.Count; i++)
        {
            if (i % step == 0)
            {
                Belief.Predict(points.Slice(i, Math.Min(step, points.Count - i)), means[(i * count)..], spreads.Span);
            }

            Range place = (i * count)..((i + 1) * count);
            Span<double> spread = spreads.Span.Slice(i % step * length, length);
            for (int a = 0; a < count; a++)
            {
                deviations[place][a] = Math.Sqrt(Belief.Unit * Math.Max(0, spread[length == count ? a : a * (count + 1)]));
            }

            int best = Best(means[place]);
            shortfall += length == count
                ? Contest.Resolve(means[place], deviations[place], best, Form.Sign, probabilities[place])
                : JointContest.Resolve(means[place], spread, best, Form.Sign * Math.Sqrt(Belief.Unit), probabilities[place]);
        }

        return shortfall;
    }

    internal double EstimateOpportunityCost() => RemainingCost.Of(this);

    /// <summary>The index of the best of one point's means.</summary>
    internal int Best(ReadOnlySpan<double> means)
    {
        int best = 0;
        for (int a = 1; a < means.Length; a++)
        {
            best = Form.Sign * means[a] > Form.Sign * means[best] ? a : best;
        }

        return best;
    }

    /// <summary>
    /// Makes <paramref name="alternative"/> the leader at each point where sign × its mean beats the leading one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Overtake(
        int alternative, double sign, ReadOnlySpan<double> means, Span<double> leading, Span<int> leader)
    {
        for (int i = 0; i < leader.Length; i++)
        {
            // Without a branch, which scattered points would mispredict.
            leader[i] += (alternative - leader[i]) * (sign * means[i] > leading[i] ? 1 : 0);
            leading[i] = double.MaxNative(leading[i], sign * means[i]);
        }
    }

    private static void RequireLength(int length, int needed, string each)
    {
        if (length != needed)
        {
            throw Errors.Input($"A result span needs {needed} entries, one for each {each}, but has {length}.");
        }
    }
}
