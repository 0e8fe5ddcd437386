using System.Runtime.CompilerServices;
using Ikg.Diagnosis;
using Ikg.Failures;
using Ikg.Fitting;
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

    /// <summary>A rule that takes a posterior at its word, and knows of no failure.</summary>
    internal DecisionRule(Posterior posterior)
    {
        (Posterior, Availability, View) =
            (posterior, new Availability(posterior.Form),
                new ResultView(posterior.Form.Problem.Result.Scale, posterior.Likelihood));
        Trust = new Trust(new(1.0), new([]), new(() => [.. Concerns.OfUnsampled(posterior, Availability)]));
        Kernels = [new KernelEvidence(posterior.Form.Kernel.Describe().Name, 0)];
    }

    /// <summary>The alternatives' names, by index.</summary>
    public IReadOnlyList<string> Alternatives => Form.Problem.Alternatives;

    /// <summary>The covariates, in the order of every <c>x</c>.</summary>
    public IReadOnlyList<Covariate> Covariates => Form.Problem.Covariates;

    /// <summary>Whether large or small means are good.</summary>
    public Goal Goal => Form.Problem.Goal;

    internal Posterior Posterior { get; }

    internal ModelForm Form => Posterior.Form;

    internal Availability Availability { get; init; }

    internal ResultView View { get; init; }

    internal CaseMix Mix { get => field ??= new CaseMix(Form.Problem); init; }

    /// <summary>The fit that it came from; null for a rule from a file.</summary>
    internal ModelFit? Fit { get; init; }

    /// <summary>
    /// The index of the alternative with the best posterior mean at <paramref name="x"/>; the lowest on a tie. It passes over
    /// any that is not allowed there, and any that more likely fails than not, unless all do. It is −1 if none is allowed.
    /// </summary>
    /// <exception cref="IkgInputException">The point has the wrong length, or a value that no covariate can take.</exception>
    public int Choose(params ReadOnlySpan<double> x)
    {
        ProblemCheck.Point(Covariates, x);
        Span<double> means = stackalloc double[Form.Alternatives];
        Posterior.Means(new PointBlock(x), means);
        return Best(x, means);
    }

    /// <summary>Chooses for many points, several times faster than one at a time.</summary>
    /// <param name="points">The points.</param>
    /// <param name="best">Receives the index of each point's best alternative, or −1 if none is allowed.</param>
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
            Posterior.Means(chunk, means);
            for (int a = 0; a < Form.Alternatives; a++)
            {
                Overtake(a, sign, means[(a * chunk.Count)..], leading, leader);
            }

            if (!Availability.IsEverywhere)
            {
                ChooseAmongOpen(chunk, means, leader);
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
        int best = 0;
        Assess(new PointBlock(x), means, standardDeviations, probabilities, new Span<int>(ref best));
        return best;
    }

    /// <summary>The best of the alternatives that are open at a point, or −1. The others' means are overwritten.</summary>
    internal int Best(ReadOnlySpan<double> x, Span<double> means, int misjudged = -1)
    {
        Span<bool> open = stackalloc bool[means.Length];
        open.Fill(true);
        if (!Availability.IsEverywhere)
        {
            Availability.Open(x, open, misjudged);
        }

        int best = -1;
        for (int a = 0; a < means.Length; a++)
        {
            best = open[a] && (best < 0 || Form.Sign * means[a] > Form.Sign * means[best]) ? a : best;
            means[a] = open[a] ? means[a] : -Form.Sign * Barred;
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

    private void ChooseAmongOpen(PointBlock points, ReadOnlySpan<double> means, Span<int> best)
    {
        Span<double> x = stackalloc double[points.Dimension], own = stackalloc double[Form.Alternatives];
        for (int i = 0; i < points.Count; i++)
        {
            points.CopyPoint(i, x);
            for (int a = 0; a < own.Length; a++)
            {
                own[a] = means[(a * points.Count) + i];
            }

            best[i] = Best(x, own);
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
