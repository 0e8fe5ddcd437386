using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Likelihoods;

/// <summary>All the results, with like cases pooled so that work grows with the points. Each member of a cell is a row.</summary>
internal sealed class PooledCases
{
    private PooledCases(int dimension, Cell[] cells)
    {
        (Cells, Sites) = (cells, new SiteList(dimension));
        foreach (Cell cell in cells)
        {
            Array.ForEach(cell.Alternatives, alternative => Sites.Add(alternative, cell.X.AsSpan()));
        }
    }

    public IReadOnlyList<Cell> Cells { get; }

    public SiteList Sites { get; }

    /// <param name="form">The problem's model.</param>
    /// <param name="results">Completed trials, in order of arrival.</param>
    /// <param name="counter">Is shown each of them; one of its own if null.</param>
    public static PooledCases Of(ModelForm form, IEnumerable<Trial> results, CaseCounter? counter = null)
    {
        var cells = new OrderedDictionary<Site, Cell>();
        foreach (IGrouping<Case, Trial> group in results.GroupBy((counter ?? new CaseCounter()).Next))
        {
            Trial[] members = [.. group.OrderBy(trial => trial.Alternative)];
            Site key = KeyOf(group.Key, members);
            if (cells.TryGetValue(key, out Cell? cell))
            {
                cell.Add(group.Key, members);
            }
            else
            {
                cells.Add(key, new Cell(group.Key, members));
            }
        }

        return new PooledCases(form.Dimension, [.. cells.Values]);
    }

    /// <summary>
    /// About <paramref name="rows"/> rows at most, in whole cells that are evenly spread over the order of arrival.
    /// </summary>
    public PooledCases Thin(int rows)
    {
        if (Sites.Count <= rows)
        {
            return this;
        }

        int kept = Math.Max(1, (int)((long)Cells.Count * rows / Sites.Count));
        return new(Cells[0].X.Length, [.. Cells.Evenly(kept)]);
    }

    /// <summary>Lone results pool by precision, whatever they report. Several pool only if their noise is the same.</summary>
    private static Site KeyOf(Case of, Trial[] members)
    {
        double Report(Trial trial) =>
            trial.Result!.Value.Variance is not double variance ? -1 : members.Length > 1 ? variance : 0;
        return new Site(
            members.Length > 1 && of.IsOldData ? 1 : 0,
            [.. of.X, .. members.Select(trial => (double)trial.Alternative), .. members.Select(Report)]);
    }
}
