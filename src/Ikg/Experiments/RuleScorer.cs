using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Experiments;

/// <summary>
/// The opportunity cost E[best θ(ξ) − chosen θ(ξ)] of rules, on points that cover the density and are the same for every
/// rule. The truth is asked for once. Any number of threads may score at once.
/// </summary>
internal sealed class RuleScorer
{
    private const int FewestPoints = 20_000, MostPoints = 250_000;
    private const ulong PointSeed = 0x5C03E;

    private readonly PointList _points;

    /// <summary>What choosing each alternative loses at each point.</summary>
    private readonly double[][] _losses;

    /// <exception cref="IkgInputException">The problem is invalid, or the truth is not finite somewhere.</exception>
    public RuleScorer(Problem problem, IKnownTruth truth)
    {
        var form = new ModelForm(problem);
        _points = new PointList(form.Dimension);
        int wanted = Math.Clamp(1000 * form.Dimension * form.Dimension, FewestPoints, MostPoints);
        form.Space.Cover(new SeededRandom(PointSeed), wanted, _points);
        _points.Padded();
        _losses = [.. form.Problem.Alternatives.Select(_ => new double[_points.Count])];
        double[] x = new double[form.Dimension], means = new double[form.Alternatives];
        for (int i = 0; i < _points.Count; i++)
        {
            _points.Block.CopyPoint(i, x);
            for (int a = 0; a < means.Length; a++)
            {
                means[a] = form.Eligibility.Allows(a, x) ? form.Sign * FiniteTruth(form, truth, a, x) : double.NaN;
            }

            // Where an alternative is not allowed, using it for everyone counts as the worst that is.
            IEnumerable<double> allowed = means.Where(double.IsFinite).DefaultIfEmpty();
            (double best, double worst) = (allowed.Max(), allowed.Min());
            for (int a = 0; a < means.Length; a++)
            {
                _losses[a][i] = best - (double.IsNaN(means[a]) ? worst : means[a]);
            }
        }
    }

    public RuleScorer(MeasuredTruth truth)
    {
        (_points, _losses) = (truth.Sites, truth.Losses);
        _points.Padded();
    }

    public PointList Points => _points;

    /// <summary>What choosing an alternative loses at one of the points.</summary>
    public double LossAt(int point, int alternative) => _losses[alternative][point];

    /// <summary>The opportunity cost of choosing one alternative everywhere.</summary>
    public double OpportunityCost(int alternative) => _losses[alternative].Average();

    public double OpportunityCost(DecisionRule rule) => Loss(0, Choices(rule)) / _points.Count;

    public int[] Choices(DecisionRule rule)
    {
        int[] chosen = new int[_points.Count];
        rule.Choose(_points.Block, chosen);
        return chosen;
    }

    /// <summary>
    /// Scores the rules that one study had as it went, at little more than the price of the last if it fits no kernel.
    /// </summary>
    public double[] OpportunityCosts(IReadOnlyList<DecisionRule> rules)
    {
        if (NestedRules.Of(rules) is not { } nested)
        {
            return [.. rules.Select(OpportunityCost)];
        }

        double[] totals = new double[rules.Count];
        PointBlock padded = _points.Padded();
        for (int first = 0; first < _points.Count; first += NestedRules.Width)
        {
            nested.Choose(padded.Slice(first, Math.Min(NestedRules.Width, padded.Count - first)));
            for (int r = 0; r < totals.Length; r++)
            {
                totals[r] += Loss(first, nested.ChoicesOf(r)[..Math.Min(NestedRules.Width, _points.Count - first)]);
            }
        }

        return [.. totals.Select(total => total / _points.Count)];
    }

    private static double FiniteTruth(ModelForm form, IKnownTruth truth, int alternative, double[] x)
    {
        double mean = truth.Truth(alternative, x);
        string name = form.Problem.Alternatives[alternative];
        double modelled = form.Problem.Result.ToModel(new SampleResult(mean)).Value;
        return double.IsFinite(modelled)
            ? modelled
            : throw Errors.Input($"The oracle's truth is {mean} for '{name}' at {form.Space.Describe(x)}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Loss(int first, ReadOnlySpan<int> chosen)
    {
        double total = 0;
        for (int i = 0; i < chosen.Length; i++)
        {
            total += _losses[Math.Max(0, chosen[i])][first + i];
        }

        return total;
    }
}
