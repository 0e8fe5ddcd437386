using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>One model's parameters, fitted by penalised marginal likelihood.</summary>
/// <param name="Parameters">The best found: the last fit's, or first guesses, if none could be evaluated.</param>
/// <param name="Penalty">−log of the hyperprior's density there, up to a constant.</param>
internal sealed record Descent(ModelParameters Parameters, double Penalty)
{
    private const int WarmEvaluations = 20, FreshEvaluations = 60;

    /// <param name="hyperprior">What to fit, and from where.</param>
    /// <param name="loss">−log likelihood.</param>
    /// <param name="last">The last fit of this model, if it is worth starting from.</param>
    /// <param name="afresh">Whether to start from first guesses as well.</param>
    public static Descent Of(Hyperprior hyperprior, PooledFit.Loss loss, ModelParameters? last, bool afresh)
    {
        var fit = new PooledFit(hyperprior.OwnGroups, hyperprior.SharedGroups, hyperprior.Guess, loss);
        (ModelParameters best, double least) =
            last is null ? (hyperprior.Guess, double.PositiveInfinity) : fit.Descend(last, WarmEvaluations);
        if (afresh || !double.IsFinite(least))
        {
            foreach (ModelParameters? start in hyperprior.OtherStarts().Prepend(null))
            {
                (ModelParameters fresh, double reached) = fit.Descend(start, FreshEvaluations);
                (best, least) = reached < least ? (fresh, reached) : (best, least);
            }
        }

        if (!double.IsFinite(least))
        {
            hyperprior.Form.Warn(FitFailure.Explain(hyperprior.Form, hyperprior.Guess, loss));
        }

        best = double.IsFinite(least) ? best : last?.Copy() ?? hyperprior.Guess;
        return new Descent(best, fit.PenaltyAt(best));
    }
}
