using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>Holds every policy to what can be sampled, and is worth it.</summary>
internal sealed class Admission(ModelForm form, TrialHistory history)
{
    private const int Redraws = 10_000;

    /// <summary>The nearest site that can be sampled.</summary>
    public Site Admit(Suggestion suggestion, IPolicy policy)
    {
        double[] x = suggestion.X.ToArray();
        if ((uint)suggestion.Alternative >= form.Alternatives || x.Length != form.Dimension || x.Any(double.IsNaN))
        {
            string point = string.Join(", ", x.Select(value => FormattableString.Invariant($"{value}")));
            throw Errors.Input(
                $"Policy '{policy.Name}' chose alternative {suggestion.Alternative} at ({point}), which is not in the problem.");
        }

        form.Space.Snap(x);
        return new Site(suggestion.Alternative, [.. x]);
    }

    /// <summary>
    /// Whatever the policy says, an alternative is not sampled where it is not allowed or is known exactly, nor at a pending
    /// point while others remain. Null if nothing is left.
    /// </summary>
    public Site? Unspent(Site wanted, PolicyContext context)
    {
        Site? repeat = null;
        foreach (Site site in Others(context).Prepend(wanted))
        {
            if (!history.IsKnownExactly(site) && form.Eligibility.Allows(site.Alternative, site.X.AsSpan()))
            {
                if (!history.IsPending(site))
                {
                    return site;
                }

                repeat ??= form.Problem.Noise?.EvaluateAsWritten(site.Alternative, site.X.AsSpan()) == 0 ? null : site;
            }
        }

        return repeat;
    }

    /// <summary>
    /// The number of the population's row for a site, if only rows are sampled. Of several with its covariates, it is the one
    /// that its alternative has met least.
    /// </summary>
    public int? RowOf(Site site) => form.Space.Rows?.At(site.X.AsSpan()).ToArray() switch
    {
        null => null,
        [int only] => only + 1,
        var rows => LeastMet(rows, site.Alternative) + 1,
    };

    private int LeastMet(int[] rows, int alternative)
    {
        var met =
            history.Standing.Where(trial => trial.Alternative == alternative).CountBy(trial => trial.Row ?? 0).ToDictionary();
        return rows.MinBy(row => met.GetValueOrDefault(row + 1));
    }

    /// <summary>Random sites and then, since those may miss the last few, every row under every alternative.</summary>
    private IEnumerable<Site> Others(PolicyContext context) => Enumerable.Range(1, Redraws - 1)
        .Select(_ => new Site(context.Random.Next(form.Alternatives), [.. context.DrawUniform()]))
        .Concat(
            from row in Enumerable.Range(0, form.Space.Rows?.Count ?? 0)
            from alternative in Enumerable.Range(0, form.Alternatives)
            select new Site(alternative, [.. form.Space.Rows![row]]));
}
