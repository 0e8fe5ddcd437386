using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Fitting;

/// <summary>
/// Finds the most probable parameters by Newton's method, with the information in place of the Hessian. The two differ where a
/// model fits badly, so each step is corrected by how the gradient changed over the last few, as in L-BFGS.
/// </summary>
internal sealed class FisherScoring(IObjective objective, ParameterPrior prior)
{
    private const int Memory = 3;

    private readonly List<(double[] Step, double[] Change)> _secants = [];

    /// <param name="objective">The −log likelihood.</param>
    /// <param name="prior">The prior.</param>
    /// <param name="start">Where to start; at the first guesses if null.</param>
    /// <param name="rival">A fit to the same batches. This one is abandoned once it cannot hope to beat that.</param>
    public static Fitted Run(IObjective objective, ParameterPrior prior, ModelParameters? start, Fitted? rival = null)
    {
        double[] effects = new double[prior.Count];
        LaplaceApproximation? best = null;
        string failure = "The results have no finite likelihood at the first guesses; check the kernel and the prior's settings.";
        try
        {
            effects = start is null ? effects : prior.Nearest(start);
            var search = new FisherScoring(objective, prior);
            foreach (LaplaceApproximation reached in search.Descend(effects).Take(Heuristics.MostNewtonSteps))
            {
                best = reached;
                if (rival?.Uncertainty is var (_, held) && !Criterion.MayYetWin(reached, held))
                {
                    break;
                }
            }
        }
        catch (IkgInputException refusal)
        {
            failure = refusal.Message;
        }

        return best is null
            ? new Fitted(prior.At(effects), double.NegativeInfinity) { Failure = failure }
            : new Fitted(prior.At(best.Effects), best.LogEvidence) { Uncertainty = (prior, best) };
    }

    private IEnumerable<LaplaceApproximation> Descend(double[] start)
    {
        LaplaceApproximation? last = null;
        double[]? effects = double.IsFinite(objective.Loss(prior.At(start))) ? start : null;
        for (; effects is not null; effects = StepFrom(last))
        {
            var now = new LaplaceApproximation(objective.Expand(prior.ChainRuleAt(effects)), effects);
            if (!double.IsFinite(now.LogEvidence + now.ExpectedGain))
            {
                yield break;
            }

            yield return now;
            if (now.ExpectedGain < objective.Tolerance)
            {
                yield break;
            }

            Remember(last, now);
            last = now;
        }
    }

    private void Remember(LaplaceApproximation? before, LaplaceApproximation after)
    {
        if (before is not null)
        {
            double[] step = [.. after.Effects.Zip(before.Effects, (to, from) => to - from)];
            double[] change = [.. after.Gradient.Zip(before.Gradient, (to, from) => to - from)];
            _secants.AddRange(Dense.Dot(step, change) > 0 ? [(step, change)] : []);
            _secants.RemoveRange(0, Math.Max(0, _secants.Count - Memory));
        }
    }

    /// <summary>Shortens the step until it lowers the loss; null if none does.</summary>
    private double[]? StepFrom(LaplaceApproximation from)
    {
        double[] step = Corrected(from, [.. from.Gradient.Select(slope => -slope)], _secants.Count);
        double[] effects = new double[prior.Count];
        double longest = Math.Min(1, Heuristics.LongestStep / prior.LargestMove(step));
        for (double length = longest; length > longest / 30; length /= 3)
        {
            TensorPrimitives.MultiplyAdd(step, length, from.Effects, effects);
            try
            {
                if (objective.Loss(prior.At(effects)) + LaplaceApproximation.Penalty(effects) < from.Loss)
                {
                    return effects;
                }
            }
            catch (IkgInputException)
            {
                // A plugin may be invalid for some values within its bounds, so a shorter step is tried.
            }
        }

        return null;
    }

    /// <summary>Applies the inverse Hessian to a vector, after the BFGS updates for the first few secants.</summary>
    private double[] Corrected(LaplaceApproximation at, double[] vector, int secants)
    {
        if (secants == 0)
        {
            return at.Solve(vector);
        }

        (double[] step, double[] change) = _secants[secants - 1];
        double curvature = Dense.Dot(step, change), share = Dense.Dot(step, vector) / curvature;
        TensorPrimitives.MultiplyAdd(change, -share, vector, vector);
        double[] solved = Corrected(at, vector, secants - 1);
        TensorPrimitives.MultiplyAdd(step, share - (Dense.Dot(change, solved) / curvature), solved, solved);
        return solved;
    }
}
