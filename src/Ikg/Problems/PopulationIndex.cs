using System.Collections;

namespace Ikg.Problems;

/// <summary>Finds the rows of a population that is sampled.</summary>
internal sealed class PopulationIndex
{
    /// <summary>The rows that a search for the nearest looks at.</summary>
    private const int MostSearched = 4096;

    private readonly CovariateSpace _space;
    private readonly double[][] _rows;
    private readonly ILookup<double[], int> _places;

    public PopulationIndex(CovariateSpace space, IReadOnlyList<IReadOnlyList<double>> rows)
    {
        (_space, _rows) = (space, [.. rows.Select(row => row as double[] ?? [.. row])]);
        _places = Enumerable.Range(0, _rows.Length).ToLookup(
            i => _rows[i],
            EqualityComparer<double[]>.Create(
                (left, right) => left.AsSpan().SequenceEqual(right),
                row => ((IStructuralEquatable)row).GetHashCode(EqualityComparer<double>.Default)));
    }

    public int Count => _rows.Length;

    public ReadOnlySpan<double> this[int index] => _rows[index];

    /// <summary>The indices of the rows with exactly these covariates.</summary>
    public IEnumerable<int> At(ReadOnlySpan<double> x) => _places[x.ToArray()];

    /// <summary>Moves <paramref name="x"/> to the nearest row, or to a near one in a large population.</summary>
    public void Snap(Span<double> x)
    {
        if (At(x).Any())
        {
            return;
        }

        (int nearest, double least) = (0, double.PositiveInfinity);
        for (int i = 0; i < _rows.Length; i += 1 + (_rows.Length / MostSearched))
        {
            double distance = _space.SquaredDistance(x, _rows[i]);
            (nearest, least) = distance < least ? (i, distance) : (nearest, least);
        }

        _rows[nearest].CopyTo(x);
    }
}
