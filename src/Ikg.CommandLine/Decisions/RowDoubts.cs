using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Decisions;

/// <summary>Counts the rows whose decision is missing or is a guess, and remembers the first of each kind.</summary>
internal sealed class RowDoubts(DecisionRule rule)
{
    /// <summary>With fewer points than this, an alternative that is not chosen has gaps everywhere.</summary>
    private const int FewestOfRival = 10;

    private readonly SortedDictionary<Kind, (int Rows, string First)> _found = [];

    private enum Kind
    {
        Outside,
        Incomplete,
        NothingAllowed,
        FarFromData,
        AllFail,
    }

    public IEnumerable<string> Warnings => _found.Select(each =>
    {
        string rows = Wording.Count(each.Value.Rows, "row");
        return each.Key switch
        {
            Kind.Outside => $"The rule extrapolates for {rows} outside the covariates' ranges.",
            Kind.Incomplete => $"There is no decision for {rows} with a covariate missing.",
            Kind.NothingAllowed => $"There is no decision for {rows} where no alternative is allowed.",
            Kind.FarFromData => $"The rule extrapolates for {rows} far from an alternative's results, whatever probability it "
                + "states. If it must not be used there, give it a \"where\".",
            _ => $"Every alternative is more likely to fail than not for {rows}.",
        } + $" The first: {each.Value.First}.";
    });

    public void AddIncomplete(Func<string> place) => Add(Kind.Incomplete, place);

    /// <param name="x">A row's covariates.</param>
    /// <param name="placeOf">Names the row's cell of a covariate, or the row for null.</param>
    public void Add(double[] x, Func<int?, string> placeOf)
    {
        Span<bool> open = stackalloc bool[rule.Alternatives.Count];
        if (rule.Availability.Open(x, open) == 0)
        {
            Add(Kind.NothingAllowed, () => placeOf(null));
            return;
        }

        if (rule.Availability.ChanceOfFailure(open.IndexOf(true), x) > 0.5)
        {
            Add(Kind.AllFail, () => placeOf(null));
        }

        if (FirstOutside(x) is int outside)
        {
            AddAt(Kind.Outside, placeOf, outside, "");
        }
        else if (FirstFar(x, open) is (int alternative, int covariate))
        {
            AddAt(Kind.FarFromData, placeOf, covariate, $", for '{rule.Alternatives[alternative]}'");
        }
    }

    private void AddAt(Kind kind, Func<int?, string> placeOf, int covariate, string detail) =>
        Add(kind, () => placeOf(covariate) + detail);

    private void Add(Kind kind, Func<string> place) =>
        _found[kind] = _found.TryGetValue(kind, out (int Rows, string First) old) ? (old.Rows + 1, old.First) : (1, place());

    private int? FirstOutside(double[] x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            if (x[j] < rule.Form.Space[j].Min || x[j] > rule.Form.Space[j].Max)
            {
                return j;
            }
        }

        return null;
    }

    private (int Alternative, int Covariate)? FirstFar(double[] x, ReadOnlySpan<bool> open)
    {
        int? chosen = null;
        for (int a = 0; a < open.Length; a++)
        {
            if (open[a] && rule.Reach.FarIn(a, x) is int j
                && ((rule.Covariates[j].Levels.Count == 0 && rule.Posterior.PointsOf(a).Count >= FewestOfRival)
                    || (chosen ??= rule.Choose(x)) == a))
            {
                return (a, j);
            }
        }

        return null;
    }
}
