using System.Runtime.InteropServices;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>A growing <see cref="SiteBlock"/>.</summary>
internal sealed class SiteList(int dimension)
{
    private readonly PointList _points = new(dimension);
    private readonly List<int> _alternatives = [];

    public int Count => _alternatives.Count;

    public SiteBlock Block => new(_points.Block, CollectionsMarshal.AsSpan(_alternatives));

    public void Add(int alternative, ReadOnlySpan<double> x)
    {
        _points.Add(x);
        _alternatives.Add(alternative);
    }

    public void Add(SiteBlock sites)
    {
        int first = Count;
        _points.Resize(first + sites.Count);
        _alternatives.AddRange(sites.Alternatives);
        for (int j = 0; j < dimension; j++)
        {
            sites.Points.Column(j).CopyTo(_points.Column(j)[first..]);
        }
    }

    public void Truncate(int count)
    {
        _points.Resize(count);
        CollectionsMarshal.SetCount(_alternatives, count);
    }

    public double[] PointAt(int index) => _points.PointAt(index);
}
