using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Studies;

/// <summary>Restates trials of an earlier spec in the indices of a later problem, going by names.</summary>
internal sealed class Renumbering(SpecOutline earlier, ModelForm to)
{
    private readonly int[] _alternatives =
        [.. earlier.Alternatives.Select(option => SpecOutline.IndexOf(option.Name, to.Problem.Alternatives))];

    /// <summary>For each covariate of the problem, its earlier place and where each of its earlier levels went.</summary>
    private readonly (int Place, int[] Levels)[] _covariates =
    [
        .. from covariate in to.Problem.Covariates
           let place = SpecOutline.IndexOf(covariate.Name, earlier.Covariates.Select(axis => axis.Name))
           let levels = place < 0 ? [] : earlier.Covariates[place].Levels
           select (place, levels.Select(level => SpecOutline.IndexOf(level, covariate.Levels)).ToArray()),
    ];

    public Trial Of(Trial entry)
    {
        double[] x = [.. _covariates.Select(covariate => Coordinate(entry, covariate.Place, covariate.Levels))];
        return entry with { Alternative = Moved(entry, entry.Alternative, _alternatives), X = [.. x], Row = RowOf(entry, x) };
    }

    private static double Coordinate(Trial entry, int place, int[] levels) =>
        (uint)place >= entry.X.Length ? throw Damaged(entry)
        : levels is [] ? entry.X[place]
        : Moved(entry, (int)entry.X[place], levels);

    private static int Moved(Trial entry, int index, int[] places) =>
        (uint)index < places.Length && places[index] >= 0 ? places[index] : throw Damaged(entry);

    private static IkgInputException Damaged(Trial entry) =>
        Errors.Input($"The stored study is damaged: trial {entry.Number} does not fit its amendments.");

    /// <summary>The same row if it still has the trial's covariates, and otherwise the first that has.</summary>
    private int? RowOf(Trial entry, double[] x) => entry.IsOldData || to.Space.Rows is not { } rows ? null
        : entry.Row is int row && row >= 1 && row <= rows.Count && rows[row - 1].SequenceEqual(x) ? row
        : rows.At(x).Select(index => (int?)index + 1).FirstOrDefault();
}
