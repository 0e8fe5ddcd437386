using System.Runtime.CompilerServices;
using Ikg.Formulas;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>Sites sorted by alternative in pooled memory, since a plugin takes one alternative's points at a time.</summary>
internal readonly ref struct SitesByAlternative
{
    private readonly Scratch _coordinates;
    private readonly int[] _indices;
    private readonly int _count, _dimension;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SitesByAlternative(SiteBlock sites, int alternatives)
    {
        // The sorted places of the sites, and then where each alternative's begin.
        (_count, _dimension) = (sites.Count, sites.Points.Dimension);
        _coordinates = new Scratch(_count * _dimension);
        _indices = ThreadArrays<int>.Rent(_count + alternatives + 2);
        Span<int> order = _indices.AsSpan(0, _count), starts = _indices.AsSpan(_count, alternatives + 2);
        starts.Clear();
        foreach (int alternative in sites.Alternatives)
        {
            starts[alternative + 2]++;
        }

        for (int a = 2; a < starts.Length; a++)
        {
            starts[a] += starts[a - 1];
        }

        for (int i = 0; i < order.Length; i++)
        {
            order[starts[sites.Alternatives[i] + 1]++] = i;
        }

        for (int j = 0; j < _dimension; j++)
        {
            Entrywise.Gather(sites.Points.Column(j), order, _coordinates.Span[(j * _count)..]);
        }
    }

    /// <summary>Where an alternative's sites stood before sorting.</summary>
    public ReadOnlySpan<int> PlacesOf(int alternative) =>
        _indices.AsSpan(_indices[_count + alternative].._indices[_count + alternative + 1]);

    public PointBlock PointsOf(int alternative) => new PointBlock(_coordinates.Span, _count, _dimension, _count)
        .Slice(_indices[_count + alternative], PlacesOf(alternative).Length);

    public void Dispose()
    {
        _coordinates.Dispose();
        ThreadArrays<int>.Return(_indices);
    }
}
