using Ikg.Diagnosis;
using Ikg.Failures;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Problems;
using Ikg.Rules;

namespace Ikg;

// How sure each choice is.
public sealed partial class DecisionRule
{
    /// <summary>A mean that takes a barred alternative out of any contest.</summary>
    private const double Barred = 1e300;

    /// <summary>Less doubt than this in whether an alternative fails changes no figure that anyone reads.</summary>
    private const double LeastDoubt = 1e-4;

    /// <summary>Boxed, so that threads never see half of it.</summary>
    private object? _cost;

    /// <summary>
    /// Reasons to think that the rule is less sure than it says, such as an outlier or a poor fit; empty if none shows.
    /// </summary>
    public IReadOnlyList<string> Warnings => Trust.Warnings.Value;

    /// <summary>The kernel in use, and then any others that were tried, the best first.</summary>
    public IReadOnlyList<KernelEvidence> Kernels { get; internal init; }

    internal Trust Trust { get; init; }

    /// <summary>The estimated opportunity cost, if it was kept with the fit.</summary>
    internal double? KnownCost { get; init; }

    internal DataReach Reach => field ??= new DataReach(Posterior);

    /// <summary>The chance that a trial of an alternative fails at a point, as the study's failures suggest.</summary>
    /// <exception cref="IkgInputException">There is no such alternative or point.</exception>
    public double ChanceOfFailure(int alternative, params ReadOnlySpan<double> x) =>
        Availability.ChanceOfFailure(Checked(alternative, x), x);

    /// <summary>Whether the problem allows an alternative at a point.</summary>
    /// <inheritdoc cref="ChanceOfFailure" path="/exception"/>
    public bool IsAllowed(int alternative, params ReadOnlySpan<double> x) => Form.Eligibility.Allows(Checked(alternative, x), x);

    /// <summary>
    /// Whether a point is far from all of an alternative's results in some covariate, so that it is a guess there.
    /// </summary>
    /// <inheritdoc cref="ChanceOfFailure" path="/exception"/>
    public bool Extrapolates(int alternative, params ReadOnlySpan<double> x) =>
        Reach.FarIn(Checked(alternative, x), x) is not null;

    /// <summary>
    /// Gives each point in turn the parts of its <see cref="Decision"/>, and returns the sum of the choices' expected shortfalls
    /// on the model's scale.
    /// </summary>
    internal double Assess(
        PointBlock points, Span<double> means, Span<double> deviations, Span<double> probabilities, Span<int> best)
    {
        (int count, int length, double doubt) = (Form.Alternatives, Posterior.SpreadLength, Trust.Doubt.Value);
        int step = Math.Clamp(Space / length, 1, Math.Max(1, points.Count));
        using var spreads = new Scratch(step * length);
        Span<double> x = stackalloc double[points.Dimension];
        double shortfall = 0;
        for (int i = 0; i < points.Count; i++)
        {
            if (i % step == 0)
            {
                Posterior.Predict(points.Slice(i, Math.Min(step, points.Count - i)), means[(i * count)..], spreads.Span);
            }

            Range place = (i * count)..((i + 1) * count);
            Span<double> spread = spreads.Span.Slice(i % step * length, length), mean =
                means[place], deviation = deviations[place];
            points.CopyPoint(i, x);
            deviation.Clear();
            foreach (Jump jump in Trust.Jumps.Value)
            {
                deviation[jump.Alternative] =
                    Math.Max(deviation[jump.Alternative], jump.Variance(Form.Space, x, mean[jump.Alternative]));
            }

            for (int a = 0; a < count; a++)
            {
                spread[Posterior.IsJoint ? a * (count + 1) : a] += deviation[a] / (doubt * Posterior.Unit);
                deviation[a] = Math.Sqrt(doubt * Math.Max(0, Posterior.Covariance(spread, a, a)));
            }

            double latent = Judge(x, mean, deviation, spread, probabilities[place], out best[i]);
            shortfall += best[i] < 0 ? 0 : latent * Posterior.Likelihood.Slope(mean[best[i]], deviation[best[i]]);
            for (int a = 0; a < count; a++)
            {
                (mean[a], deviation[a]) = (View.Mean(mean[a]), View.Deviation(mean[a], deviation[a]));
            }
        }

        return shortfall;
    }

    internal double EstimateOpportunityCost() => (double)(_cost ??= KnownCost ?? RemainingCost.Of(this));

    /// <summary>Also allows for the alternative whose failing is most in doubt being the other way.</summary>
    private double Judge(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> deviations,
        ReadOnlySpan<double> spread,
        Span<double> probabilities,
        out int best)
    {
        double shortfall = Resolve(x, -1, means, deviations, spread, probabilities, out best), doubt = LeastDoubt;
        int doubted = -1;
        for (int a = 0; a < means.Length && Availability.FailuresDecide; a++)
        {
            double own = a == best || (best >= 0 && Form.Sign * (means[a] - means[best]) > 0) ? Availability.Doubt(a, x) : 0;
            (doubted, doubt) = own > doubt ? (a, own) : (doubted, doubt);
        }

        if (doubted < 0)
        {
            return shortfall;
        }

        Span<double> otherwise = stackalloc double[means.Length];
        Resolve(x, doubted, means, deviations, spread, otherwise, out int other);
        for (int a = 0; a < means.Length; a++)
        {
            probabilities[a] += doubt * (otherwise[a] - probabilities[a]);
        }

        return shortfall + (doubt * Math.Abs(means[other] - means[best]));
    }

    private double Resolve(
        ReadOnlySpan<double> x,
        int misjudged,
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> deviations,
        ReadOnlySpan<double> spread,
        Span<double> probabilities,
        out int best)
    {
        Span<double> contenders = stackalloc double[means.Length];
        means.CopyTo(contenders);
        best = Best(x, contenders, misjudged);
        probabilities.Clear();
        return best < 0 ? 0
            : Posterior.IsJoint
                ? CorrelatedProbabilityOfBest.Resolve(
                    contenders, spread, best, Form.Sign * Math.Sqrt(Posterior.Unit * Trust.Doubt.Value), probabilities)
            : ProbabilityOfBest.Resolve(contenders, deviations, best, Form.Sign, probabilities);
    }

    private int Checked(int alternative, ReadOnlySpan<double> x)
    {
        ProblemCheck.Alternative(Form.Problem, alternative);
        ProblemCheck.Point(Covariates, x);
        return alternative;
    }
}
