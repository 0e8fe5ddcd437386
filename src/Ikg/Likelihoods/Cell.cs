using System.Collections.Immutable;

namespace Ikg.Likelihoods;

/// <summary>Cases at one point that have results of the same alternatives, reduced to what the likelihood needs.</summary>
internal sealed class Cell
{
    private readonly List<Case> _cases;

    /// <param name="first">The first case.</param>
    /// <param name="results">Its results, in order of alternative.</param>
    public Cell(Case first, IReadOnlyList<Trial> results)
    {
        _cases = [first];
        Alternatives = [.. results.Select(trial => trial.Alternative)];
        Members = [.. results.Select(trial => Replicates.Of(trial.Result!.Value))];
    }

    public IReadOnlyList<Case> Cases => _cases;

    public ImmutableArray<double> X => _cases[0].X;

    public bool IsOldData => _cases[0].IsOldData;

    public int[] Alternatives { get; }

    /// <summary>Each alternative's results.</summary>
    public Replicates[] Members { get; }

    public int Size => Members.Length;

    /// <summary>
    /// The sums of products of the members' deviations from their means, by rows; null until there are two cases.
    /// </summary>
    public double[]? Scatter { get; private set; }

    public void Add(Case another, IReadOnlyList<Trial> results)
    {
        _cases.Add(another);
        Scatter ??= new double[Size * Size];
        double Deviation(int member) => results[member].Result!.Value.Value - Members[member].Mean;
        for (int i = 0; i < Scatter.Length; i++)
        {
            Scatter[i] += Deviation(i / Size) * Deviation(i % Size) * (_cases.Count - 1) / _cases.Count;
        }

        for (int m = 0; m < Size; m++)
        {
            Members[m] = Members[m].With(results[m].Result!.Value);
        }
    }
}
