using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Likelihoods;

/// <summary>
/// One alternative's results with exact replicates pooled, so that work grows with the points and not the rows.
/// </summary>
internal sealed class PooledResults(int dimension)
{
    private readonly List<Replicates> _rows = [];

    public PointList Locations { get; } = new(dimension);

    public IReadOnlyList<Replicates> Rows => _rows;

    /// <summary>
    /// The summary that the rows came from, which says how their errors are correlated; null if they are results.
    /// </summary>
    public Readings? Summary { get; private init; }

    public static PooledResults Of(ModelForm form, Readings summary)
    {
        var rows = new PooledResults(form.Dimension) { Summary = summary };
        for (int i = 0; i < summary.Values.Length; i++)
        {
            rows.Add(summary.Sites.PointAt(i), Replicates.Of(new SampleResult(summary.Values[i], summary.Blocks[0][i, i])));
        }

        return rows;
    }

    /// <summary>Pools completed trials, for each alternative.</summary>
    public static PooledResults[] Of(ModelForm form, IEnumerable<Trial> trials)
    {
        PooledResults[] pools = [.. Enumerable.Range(0, form.Alternatives).Select(_ => new PooledResults(form.Dimension))];
        var rowOf = new Dictionary<(Site Site, bool Reported), int>();
        foreach (Trial trial in trials)
        {
            PooledResults pool = pools[trial.Alternative];
            SampleResult result = trial.Result!.Value;
            (Site, bool) key = (trial.Site, result.Variance is not null);
            if (rowOf.TryAdd(key, pool._rows.Count))
            {
                pool.Add(trial.X.AsSpan(), Replicates.Of(result));
            }
            else
            {
                pool._rows[rowOf[key]] = pool._rows[rowOf[key]].With(result);
            }
        }

        return pools;
    }

    public void Add(ReadOnlySpan<double> x, Replicates replicates)
    {
        Locations.Add(x);
        _rows.Add(replicates);
    }

    /// <summary>At most <paramref name="count"/> rows, evenly spread over the order of arrival.</summary>
    public PooledResults Thin(int count)
    {
        if (_rows.Count <= count)
        {
            return this;
        }

        var thinned = new PooledResults(dimension);
        double[] x = new double[dimension];
        for (int i = 0; i < count; i++)
        {
            int row = (int)((long)i * _rows.Count / count);
            Locations.Block.CopyPoint(row, x);
            thinned.Add(x, _rows[row]);
        }

        return thinned;
    }
}
