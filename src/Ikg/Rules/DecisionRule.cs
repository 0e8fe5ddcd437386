using System.Runtime.CompilerServices;
using Ikg.Likelihoods;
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
    private const int Chunk = 1024;

    /// <param name="form">The problem's model.</param>
    /// <param name="parameters">Each alternative's parameters.</param>
    /// <param name="results">Each alternative's results.</param>
    internal DecisionRule(ModelForm form, Hyperparameters[] parameters, PooledResults[] results)
    {
        (Form, Results) = (form, results);
        Posteriors = [.. results.Select((_, alternative) => new Posterior(form, alternative))];
        Array.ForEach(
            Posteriors, posterior => posterior.Condition(parameters[posterior.Alternative], results[posterior.Alternative]));
    }

    /// <summary>The alternatives' names, by index.</summary>
    public IReadOnlyList<string> Alternatives => Form.Problem.Alternatives;

    /// <summary>The covariates, in the order of every <c>x</c>.</summary>
    public IReadOnlyList<Covariate> Covariates => Form.Problem.Covariates;

    /// <summary>Whether large or small means are good.</summary>
    public Goal Goal => Form.Problem.Goal;

    internal ModelForm Form { get; }

    internal Posterior[] Posteriors { get; }

    internal PooledResults[] Results { get; }

    /// <summary>The index of the alternative with the best posterior mean at <paramref name="x"/>; the lowest on a tie.</summary>
    /// <exception cref="IkgInputException">The point has the wrong length, or a value that no covariate can take.</exception>
    public int Choose(params ReadOnlySpan<double> x)
    {
        ProblemCheck.Point(Covariates, x);
        Span<double> means = stackalloc double[Posteriors.Length];
        for (int a = 0; a < means.Length; a++)
        {
            means[a] = Posteriors[a].Mean(x);
        }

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
        using var scratch = new Scratch(2 * Chunk);
        Span<double> means = scratch.Span[..Chunk], leading = scratch.Span[Chunk..];
        double sign = Form.Sign;
        for (int first = 0; first < points.Count; first += Chunk)
        {
            PointBlock chunk = points.Slice(first, Math.Min(Chunk, points.Count - first));
            Span<int> leader = best.Slice(first, chunk.Count);
            leading.Fill(double.NegativeInfinity);
            leader.Clear();
            for (int a = 0; a < Posteriors.Length; a++)
            {
                Posteriors[a].Means(chunk, means);
                Overtake(a, sign, means, leading, leader);
            }
        }
    }

    /// <summary>The choice at <paramref name="x"/>, with each alternative's mean, uncertainty and chance of being best.</summary>
    /// <exception cref="IkgInputException">The point has the wrong length, or a value that no covariate can take.</exception>
    public Decision Decide(params ReadOnlySpan<double> x)
    {
        int count = Posteriors.Length;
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
        RequireLength(means.Length, Posteriors.Length, "alternative");
        RequireLength(standardDeviations.Length, Posteriors.Length, "alternative");
        RequireLength(probabilities.Length, Posteriors.Length, "alternative");
        for (int a = 0; a < Posteriors.Length; a++)
        {
            (means[a], double variance) = Posteriors[a].Predict(x);
            standardDeviations[a] = Math.Sqrt(variance);
        }

        int best = Best(means);
        Contest.Resolve(means, standardDeviations, best, Form.Sign, probabilities);
        return best;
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
