using Ikg.Failures;
using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Observations;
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
        OfFit(fit)
            .Concat(OfUnsampled(fit.Posterior, availability))
            .Concat(OfFixedPrior(fit.Posterior))
            .Concat(OfWildResults(fit))
            .Concat(ScaleAdvice.Of(fit.Data))
            .Concat(jumps.DistinctBy(jump => jump.Alternative).Select(jump => OfJump(jump, fit.Data.Form)))
            .Concat(OfMisfit(fit));

    /// <summary>An alternative that is open nowhere needs no result.</summary>
    public static IEnumerable<string> OfUnsampled(Posterior posterior, Availability availability)
    {
        var points = new PointList(posterior.Form.Dimension);
        posterior.Form.Space.Cover(new SeededRandom(0), Nodes, points);
        bool[] contested = availability.Contested(points.Block, points.Count);
        return posterior.Form.Problem.Alternatives
            .Where((_, a) => posterior.PointsOf(a).Count == 0
                && (contested is [] || contested.AsSpan(a * points.Count, points.Count).Contains(true)))
            .Select(name => $"Alternative '{name}' has no result yet, so its figures come from the prior "
                + (posterior.IsJoint ? "and the other alternatives." : "alone."));
    }

    /// <summary>Names results that were set aside as wild.</summary>
    public static IEnumerable<string> OfWildResults(ModelFit fit)
    {
        ModelForm form = fit.Data.Form;
        foreach ((Trial trial, double error, _) in CrossValidation.Beyond(fit, fit.SetAside))
        {
            double value = form.Problem.Result.FromModel(trial.Value);
            double expected = form.Problem.Result.FromModel(trial.Value - error);
            string site =
                $"'{form.Problem.Alternatives[trial.Alternative]}' at {form.Space.Describe(trial.X.AsSpan(), digits: 6)}";
            yield return Invariant($"The result of trial {trial.Number} ({site}) is an outlier: {value:G6}, where the others ")
                + Invariant($"suggest {expected:G4}. The rule leaves it out. If it is a mistake, ")
                + "replace or retract it; if such results do occur, the rule does not allow for them.";
        }
    }

    /// <summary>The first few names, and a count of the rest.</summary>
    public static string List(string[] names) => string.Join(", ", names.Take(MostNamed))
        + (names.Length > MostNamed ? Invariant($" and {names.Length - MostNamed} more") : "");

    /// <summary>A fit that failed, or that has learned nothing of the covariates.</summary>
    private static IEnumerable<string> OfFit(ModelFit fit)
    {
        if (fit.Models[0].Failure is { } cause)
        {
            yield return Fitted.Failed(cause);
        }
        else if (fit.Data.Form.Problem.Prior.Fit && PredictiveSkill.IsLacking(fit))
        {
            yield return "The model predicts held-out results no better than a constant for each alternative. Either the "
                + "covariates do not matter, or there are too few results to show how. Do not rely on a choice that "
                + "depends on them.";
        }
    }

    private static string OfJump(Jump jump, ModelForm form) =>
        $"The mean of '{form.Problem.Alternatives[jump.Alternative]}' seems to jump near "
        + $"{form.Space.Describe(jump.X, digits: 3)}, "
        + Invariant($"between about {form.Problem.Result.FromModel(jump.Low):G3} ")
        + Invariant($"and {form.Problem.Result.FromModel(jump.High):G3}. ")
        + "The model draws a ramp there, so choices close by are less sure, and the estimated opportunity cost is rough.";

    private static IEnumerable<string> OfMisfit(ModelFit fit)
    {
        Problem problem = fit.Data.Form.Problem;
        foreach (IGrouping<string?, string> group in HeldOut.Of(fit.Posterior, fit.LeftOut)
            .Zip(problem.Alternatives, (check, name) => (check.Overconfidence, Name: $"'{name}'"))
            .Where(each => each.Overconfidence is not null).GroupBy(each => each.Overconfidence, each => each.Name))
        {
            yield return $"The model is overconfident of {List([.. group])}: {group.Key}";
        }

        // A rare 1 among zeros is far from its prediction by nature.
        string[] far = Likelihood.IsBinary(problem, fit.Data.Results) ? [] :
            [.. fit.Residuals.TakeWhile(each => each.Score > FromPrediction).Select(each => Invariant($"{each.Trial.Number}"))];
        if (far.Length > 0)
        {
            yield return $"The model cannot explain {(far.Length > 1 ? "trials" : "trial")} {List(far)}, far from what the other "
                + "results predict. A jump, a heavy tail or a mistake there makes the rule less sure than it says.";
        }
    }

    /// <summary>A fixed prior in the wrong units makes an alternative look settled after one sample, or none.</summary>
    private static IEnumerable<string> OfFixedPrior(Posterior posterior)
    {
        double farthest = posterior.Form.Problem.Prior.Fit ? 0 : posterior.Blocks.Max(Farthest);
        if (farthest > FromPrior)
        {
            yield return Invariant($"A result lies {farthest:0} standard deviations from the fixed prior's mean, so the rule ")
                + "and its probabilities cannot be trusted. State a mean and variance in the results' units, or let the prior "
                + "be fitted.";
        }
    }

    private static double Farthest(PosteriorBlock block)
    {
        (var process, Readings readings) = (new IndependentProcess(block), block.Readings);
        double[] variances = new double[block.Count], means = new double[block.Count];
        process.Form.Kernel.EvaluateDiagonal(process.Parameters.Kernel, process.Locations.Block, variances);
        process.PriorMeans(process.Locations.Block, means);
        return readings.Blocks.SelectMany(errors => Enumerable.Range(errors.First, errors.Size).Select(i =>
                Math.Abs(readings.Values[i] - means[i])
                    / Math.Sqrt((process.Parameters.Variance * variances[i]) + errors[i, i] + 1e-100)))
            .DefaultIfEmpty().Max();
    }
}
