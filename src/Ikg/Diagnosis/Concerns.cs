using Ikg.Failures;
using Ikg.Fitting;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using static System.FormattableString;

namespace Ikg.Diagnosis;

/// <summary>Every reason to think that a fit is surer than it should be, in words for its user.</summary>
internal static class Concerns
{
    /// <summary>
    /// The most standard deviations that chance could explain: from a fixed prior's mean, and from a prediction.
    /// </summary>
    private const double FromPrior = 10, FromPrediction = 6;

    private const int MostNamed = 5, Nodes = 1024;

    public static IEnumerable<string> Of(ModelFit fit, Availability availability, Jump[] jumps) =>
        OfUnsampled(fit.Belief, availability)
        .Concat(OfFixedPrior(fit.Belief))
        .Concat(OfWildResults(fit))
        .Concat(ScaleAdvice.Of(fit.Data))
        .Concat(jumps.DistinctBy(jump => jump.Alternative).Select(jump => OfJump(jump, fit.Data.Form)))
        .Concat(OfMisfit(fit));

    /// <summary>An alternative that is open nowhere needs no result.</summary>
    public static IEnumerable<string> OfUnsampled(Belief belief, Availability availability)
    {
        var points = new PointList(belief.Form.Dimension);
        belief.Form.Space.Cover(new SeededRandom(0), Nodes, points);
        bool[] contested = availability.Contested(points.Block, points.Count);
        return belief.Form.Problem.Alternatives
            .Where((_, a) => belief.PointsOf(a).Count == 0
                && (contested is [] || contested.AsSpan(a * points.Count, points.Count).Contains(true)))
            .Select(name => $"Alternative '{name}' has no result yet, so its figures come from the prior "
                + (belief.IsJoint ? "and the other alternatives." : "alone."));
    }

    /// <summary>Names results that were set aside as wild.</summary>
    public static IEnumerable<string> OfWildResults(ModelFit fit)
    {
        ModelForm form = fit.Data.Form;
        foreach ((Trial trial, double error, _) in Surprises.Beyond(fit.Belief, fit.SetAside))
        {
            double value = form.Problem.Result.FromModel(Surprises.ValueOf(trial));
            double expected = form.Problem.Result.FromModel(Surprises.ValueOf(trial) - error);
            string site =
                $"'{form.Problem.Alternatives[trial.Alternative]}' at {form.Space.Describe(trial.X.AsSpan(), digits: 6)}";
            yield return Invariant($"The result of trial {trial.Number} ({site}) is an outlier: {value:G6}, where the others ")
                + Invariant($"suggest {expected:G4}. The rule leaves it out. If it is a mistake, ")
                + "replace or retract it; if such results do occur, the rule does not allow for them.";
        }
    }

    private static string OfJump(Jump jump, ModelForm form) =>
        $"The mean of '{form.Problem.Alternatives[jump.Alternative]}' seems to jump near "
        + $"{form.Space.Describe(jump.X, digits: 3)}, "
        + Invariant(
        $"between about {form.Problem.Result.FromModel(jump.Low):G3} and {form.Problem.Result.FromModel(jump.High):G3}. ")
        + "The model draws a ramp there, so choices close by are less sure, and the estimated opportunity cost is rough.";

    private static IEnumerable<string> OfMisfit(ModelFit fit)
    {
        Problem problem = fit.Data.Form.Problem;
        foreach (IGrouping<string?, string> group in HeldOut.Of(fit.Belief, fit.LeftOut)
            .Zip(problem.Alternatives, (check, name) => (check.Overconfidence, Name: $"'{name}'"))
            .Where(each => each.Overconfidence is not null).GroupBy(each => each.Overconfidence, each => each.Name))
        {
            yield return $"The model is overconfident of {List([.. group])}: {group.Key}";
        }

        // A rare 1 among zeros is far from its prediction by nature.
        string[] far = RateNoise.IsBinary(problem, fit.Data.Results) ? [] :
            [.. fit.Scores.TakeWhile(each => each.Score > FromPrediction).Select(each => Invariant($"{each.Trial.Number}"))];
        if (far.Length > 0)
        {
            yield return $"The model cannot explain {(far.Length > 1 ? "trials" : "trial")} {List(far)}, far from what the other "
                + "results predict. A jump, a heavy tail or a mistake there makes the rule less sure than it says.";
        }
    }

    private static string List(string[] names) =>
        string.Join(
            ", ", names.Take(MostNamed)) + (names.Length > MostNamed ? Invariant($" and {names.Length - MostNamed} more") : "");

    /// <summary>A fixed prior in the wrong units makes an alternative look settled after one sample, or none.</summary>
    private static IEnumerable<string> OfFixedPrior(Belief belief)
    {
        double farthest = !belief.Form.Problem.Prior.Fit && belief is SeparateBelief apart ? apart.Posteriors.Max(Farthest) : 0;
        if (farthest > FromPrior)
        {
            yield return Invariant($"A result lies {farthest:0} standard deviations from the fixed prior's mean, so the rule ")
                + "and its probabilities cannot be trusted. State a mean and variance in the results' units, or let the prior "
                + "be fitted.";
        }
    }

    private static double Farthest(Posterior posterior)
    {
        double[] variances = new double[posterior.Count];
        posterior.Form.Kernel.EvaluateDiagonal(posterior.Parameters.Kernel, posterior.Locations.Block, variances);
        double farthest = 0;
        for (int i = 0; i < variances.Length; i++)
        {
            double deviation = Math.Sqrt(posterior.Parameters.Variance * (variances[i] + posterior.Nuggets[i]));
            farthest = Math.Max(farthest, Math.Abs(posterior.Residuals[i]) / deviation);
        }

        return farthest;
    }
}
