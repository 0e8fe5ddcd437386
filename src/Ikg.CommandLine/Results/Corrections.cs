using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>Pairs the rows of old data that repeat nothing with the stored results that their file no longer has.</summary>
internal sealed class Corrections
{
    private readonly List<OldRow> _rows;
    private readonly Trial?[] _repeated;
    private readonly Trial[] _left;
    private readonly HashSet<int> _claimed = [];
    private IkgInputException? _doubt;

    /// <param name="rows">The file's rows.</param>
    /// <param name="repeated">The trial that each repeats, if any.</param>
    /// <param name="left">The trials that none repeats.</param>
    public Corrections(List<OldRow> rows, Trial?[] repeated, Trial[] left)
    {
        (_rows, _repeated, _left) = (rows, repeated, left);
        if (left.Length > 0)
        {
            PairByPlace();
            PairBySite();
            PairById();
        }
    }

    /// <summary>The trial that a row corrects, by the row's index.</summary>
    public Dictionary<int, Trial> ByRow { get; } = [];

    private IEnumerable<int> Unpaired =>
        Enumerable.Range(0, _rows.Count).Where(i => _repeated[i] is null && !ByRow.ContainsKey(i));

    /// <exception cref="IkgInputException">A row could as well correct another trial.</exception>
    public void RequireCertainty()
    {
        if (_doubt is not null)
        {
            throw _doubt;
        }
    }

    private static bool DiffersInOneCell(OldRow row, Trial trial) =>
        row.Content.X.Zip(OldRow.ContentOf(trial).X).Count(pair => Rounding.Undo(pair.First, pair.Second) != pair.Second)
        + (row.Site.Alternative == trial.Alternative ? 0 : 1) == 1;

    /// <summary>Rows whose neighbours are where they were, and which differ in one cell from what was there.</summary>
    private void PairByPlace()
    {
        var left = _left.ToDictionary(trial => trial.Number);
        var byNumber = new StoredRows<int>(_left, trial => trial.Number, _claimed);
        for (int start = 0, end; start < _rows.Count; start = end + 1)
        {
            end = Array.FindIndex(_repeated, start, trial => trial is not null) is >= 0 and int next ? next : _rows.Count;
            int? before = _repeated.ElementAtOrDefault(start - 1)?.Number, after = _repeated.ElementAtOrDefault(end)?.Number;
            int count = end - start;
            if (count == 0 || (before + 1 ?? after - count) is not int first
                || (before is null && left.ContainsKey(first - 1))
                || (after is null ? left.ContainsKey(first + count) : after != first + count))
            {
                continue;
            }

            for (int i = start; i < end; i++)
            {
                if (left.TryGetValue(first + i - start, out Trial? trial) && DiffersInOneCell(_rows[i], trial))
                {
                    Pair(i, byNumber.Claim(trial.Number, _rows[i].Label));
                }
            }
        }
    }

    /// <summary>Rows with another value at the same alternative and point.</summary>
    private void PairBySite()
    {
        var bySite = new StoredRows<Site>(_left, trial => trial.Site, _claimed);
        var rounded = new RoundedRows(_left.Select(trial => trial.Site));
        Trial? Claim(OldRow row) => rounded.Find(row.Site).Prepend(row.Site).Select(site => bySite.Claim(site, row.Label))
            .FirstOrDefault(found => found is not null);
        int[] paired = [.. Unpaired.ToArray().Where(i => Pair(i, Claim(_rows[i])))];
        foreach (int i in paired)
        {
            while (_doubt is null && Claim(_rows[i]) is { } other)
            {
                _doubt = other.Result == ByRow[i].Result ? null : new IkgInputException(
                    $"{_rows[i].Observation.Source}: The row could correct trial {ByRow[i].Number} or trial {other.Number}. "
                    + "Tell the whole corrected file, or give the row a column 'trial'; 'ikg export --trials' lists them.");
            }
        }
    }

    /// <summary>Rows with an id that only one result has, and the same value at another point.</summary>
    private void PairById()
    {
        ILookup<(RowLabel, int, double), Trial> stored = _left.Where(trial => !_claimed.Contains(trial.Number))
            .ToLookup(trial => (OldDataKey.LabelOf(trial), trial.Alternative, OldRow.ContentOf(trial).X[^1]));
        foreach (IGrouping<(RowLabel, int, double), int> same in Unpaired.Where(i => _rows[i].Label.HasId)
            .ToLookup(i => (_rows[i].Label, _rows[i].Site.Alternative, _rows[i].Content.X[^1])))
        {
            if (same.ToArray() is [int row] && stored[same.Key].ToArray() is [Trial trial])
            {
                Pair(row, trial);
            }
        }
    }

    private bool Pair(int row, Trial? trial) => trial is not null && ByRow.TryAdd(row, trial);
}
