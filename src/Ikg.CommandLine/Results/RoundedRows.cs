using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>Finds the stored rows of which a row may be a spreadsheet's rounding.</summary>
internal sealed class RoundedRows
{
    /// <summary>Bounds the search for a row's original, which is among the nearest if it is anywhere.</summary>
    private const int MostCandidates = 256;

    private readonly Site[] _originals;
    private readonly double[] _sizes;

    /// <param name="originals">Each row as its alternative, and its covariates followed by its value.</param>
    public RoundedRows(IEnumerable<Site> originals)
    {
        _originals = [.. originals.Distinct().OrderBy(Size)];
        _sizes = [.. _originals.Select(Size)];
    }

    /// <summary>The possible originals, the nearest first.</summary>
    public IEnumerable<Site> Find(Site row)
    {
        if (_originals.Length == 0)
        {
            yield break;
        }

        double[] errors = [.. row.X.Select(Rounding.Error)];
        double size = Size(row), reach = errors.Sum() + (1e-14 * size);
        int centre = Array.BinarySearch(_sizes, size) is var found && found < 0 ? ~found : found;
        for (int step = 0; step < MostCandidates; step++)
        {
            int index = centre + (step % 2 == 0 ? step / 2 : ~(step / 2));
            if ((uint)index < _sizes.Length && Math.Abs(_sizes[index] - size) <= reach
                && _originals[index] is var original && original.Alternative == row.Alternative
                && Enumerable.Range(0, errors.Length).All(i => Math.Abs(row.X[i] - original.X[i]) <= errors[i]))
            {
                yield return original;
            }
        }
    }

    private static double Size(Site row) => row.X.Sum(Math.Abs);
}
