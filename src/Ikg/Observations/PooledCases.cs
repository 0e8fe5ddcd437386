using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Observations;

/// <summary>Results with like cases pooled, so that work grows with the points. Each member of a cell is a row.</summary>
internal sealed class PooledCases
{
    private readonly ModelForm _form;

    public PooledCases(ModelForm form, IEnumerable<Cell> cells)
    {
        (_form, Cells, Sites) = (form, [.. cells], new SiteList(form.Dimension));
        foreach (Cell cell in Cells)
        {
            Array.ForEach(cell.Alternatives, alternative => Sites.Add(alternative, cell.X.AsSpan()));
        }
    }

    public Cell[] Cells { get; }

    public SiteList Sites { get; }

    /// <summary>The results of each block of a posterior: all together, or each alternative's apart.</summary>
    /// <param name="form">The problem's model.</param>
    /// <param name="results">Completed trials, in order of arrival.</param>
    /// <param name="independent">Whether the alternatives are.</param>
    /// <param name="setAside">The numbers of results to leave out. They keep their turns, so that later ones stay paired.</param>
    /// <param name="counter">Is shown each result; one of its own if null.</param>
    public static PooledCases[] InBlocks(
        ModelForm form, IEnumerable<Trial> results, bool independent, int[]? setAside = null, CaseCounter? counter = null)
    {
        counter ??= new CaseCounter();
        ILookup<int, (Case Case, Trial Trial)> blocks = results.Select(trial => (Case: counter.Next(trial), Trial: trial))
            .Where(each => setAside?.Contains(each.Trial.Number) != true)
            .ToLookup(each => independent ? each.Trial.Alternative : 0);
        IEnumerable<Cell> CellsOf(int block) =>
            from each in blocks[block]
            group each.Trial by each.Case into members
            select (Case: members.Key, Trials: members.OrderBy(trial => trial.Alternative).ToArray()) into one
            group one by KeyOf(one.Case, one.Trials) into alike
            select new Cell([.. alike.Select(each => each.Case)], [.. alike.Select(each => each.Trials)]);
        return [.. Enumerable.Range(0, independent ? form.Alternatives : 1)
            .Select(block => new PooledCases(form, CellsOf(block)))];
    }

    /// <summary>
    /// About <paramref name="rows"/> rows at most, in whole cells that are evenly spread over the order of arrival.
    /// </summary>
    public PooledCases Thin(int rows) =>
        Sites.Count <= rows ? this : new(_form, Cells.Evenly(Math.Max(1, (int)((long)Cells.Length * rows / Sites.Count))));

    /// <summary>
    /// Groups of neighbouring cells, of about <paramref name="rows"/> rows at most; none if there is no result.
    /// </summary>
    public PooledCases[] Cluster(int rows)
    {
        if (Sites.Count <= rows)
        {
            return Sites.Count == 0 ? [] : [this];
        }

        // Ranks keep a few extreme values from deciding every split.
        using InputTransform.Transformed ranks = InputTransform.Ranks(_form.Space, [.. Cells.Select(cell => cell.X)])
            .Apply(PointList.Of(_form.Dimension, Cells.Select(cell => cell.X.AsEnumerable())).Block);
        (Cell Cell, double[] X)[] placed = [.. Cells.Select(cell => (cell, new double[_form.Dimension]))];
        for (int c = 0; c < placed.Length; c++)
        {
            ranks.Points.CopyPoint(c, placed[c].X);
        }

        return [.. Split(placed, Math.Min(Cells.Length, (Sites.Count + rows - 1) / rows))];
    }

    /// <summary>Lone results pool if their reports are of one size. Several pool only if their noise is the same.</summary>
    private static Site KeyOf(Case of, Trial[] members)
    {
        double Report(Trial trial) => trial.Result!.Value.Variance is not double variance ? -1
            : members.Length > 1 || variance == 0 ? variance
            : Math.ScaleB(1, Math.ILogB(variance));
        return new Site(
            members.Length > 1 && of.IsOldData ? 1 : 0,
            [.. of.X, .. members.Select(trial => (double)trial.Alternative), .. members.Select(Report)]);
    }

    /// <summary>Cuts across the line between two cells that lie far apart, and then cuts each side likewise.</summary>
    private IEnumerable<PooledCases> Split((Cell Cell, double[] X)[] cells, int groups)
    {
        if (groups == 1)
        {
            return [new PooledCases(_form, cells.Select(each => each.Cell))];
        }

        double Distance(double[] x, double[] y) => _form.Space.SquaredDistance(x, y);
        double[] one = cells.MaxBy(each => Distance(each.X, cells[0].X)).X, other = cells.MaxBy(each => Distance(each.X, one)).X;
        (Cell, double[])[] sorted = [.. cells.OrderBy(each => Distance(each.X, one) - Distance(each.X, other))];
        int half = groups / 2, cut = (int)((long)sorted.Length * half / groups);
        return Split(sorted[..cut], half).Concat(Split(sorted[cut..], groups - half));
    }
}
