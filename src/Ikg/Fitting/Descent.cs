using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>The search for one model's parameters.</summary>
/// <param name="hyperprior">What to fit, and from where.</param>
/// <param name="loss">−log likelihood.</param>
internal sealed class Descent(Hyperprior hyperprior, PooledFit.Loss loss)
{
    private const int WarmEvaluations = 20, FreshEvaluations = 60;

    public Hyperprior Hyperprior => hyperprior;

    public PooledFit Fit { get; } = new(hyperprior.OwnGroups, hyperprior.SharedGroups, hyperprior.Guess, loss);

    /// <summary>The best parameters found: the last fit's, or first guesses, if none could be evaluated.</summary>
    /// <param name="last">The last fit of this model, if it is worth starting from.</param>
    /// <param name="afresh">Whether to start from first guesses as well.</param>
    public Fitted Run(ModelParameters? last, bool afresh)
    {
        if (hyperprior.OwnGroups.Count == 0)
        {
            return new(hyperprior.Guess, 0);
        }

        Fitted best = last is null ? new(hyperprior.Guess, double.PositiveInfinity) : Fit.Descend(last, WarmEvaluations);
        if (afresh || !double.IsFinite(best.Loss))
        {
            foreach (ModelParameters? start in hyperprior.OtherStarts().Prepend(null))
            {
                Fitted fresh = Fit.Descend(start, FreshEvaluations, toBeat: best.Loss);
                best = fresh.Loss < best.Loss ? fresh : best;
            }
        }

        if (double.IsFinite(best.Loss))
        {
            return best;
        }

        hyperprior.Form.Warn(FitFailure.Explain(hyperprior.Form, hyperprior.Guess, loss));
        return best with { Parameters = last?.Copy() ?? hyperprior.Guess };
    }
}
