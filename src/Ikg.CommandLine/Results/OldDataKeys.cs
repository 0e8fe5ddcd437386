using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>
/// Gives each row of old data the key of the stored trial that it repeats, or a new one. So a file counts once however it is
/// saved, sorted or extended, while equal rows within it all count.
/// </summary>
/// <param name="trials">The study's trials.</param>
/// <param name="batch">Rows are compared only with those told under the same name.</param>
internal sealed class OldDataKeys(IReadOnlyList<Trial> trials, string? batch)
{
    private readonly HashSet<string> _taken = [.. trials.Select(trial => trial.Key).OfType<string>()];
    private readonly Dictionary<string, int> _counts = [];

    public IEnumerable<Observation> Assign(List<OldRow> rows)
    {
        Trial[] earlier = [.. trials.Where(trial => OldDataKey.IsOfBatch(trial, batch))];
        HashSet<int> claimed = [];
        var stored = new StoredRows<Site>(earlier, Content, claimed);
        Trial?[] repeated = [.. rows.Select(row => stored.Claim(Content(row), row.Label))];

        // What is left on both sides may still be the same rows, rounded by a spreadsheet.
        var rounded = new RoundedRows(earlier.Where(trial => !claimed.Contains(trial.Number)).Select(Content));
        return rows.Zip(repeated, (row, trial) =>
        {
            trial ??= rounded.Find(Content(row)).Select(original => stored.Claim(original, row.Label))
                .FirstOrDefault(found => found is not null);
            Observation told = row.Observation;
            string key = trial?.Key ?? NewKey(row);
            return Observation.At(told.Alternative, told.X.AsSpan(), told.Result, key) with { Source = told.Source };
        });
    }

    private static Site Content(Trial trial) => new(trial.Alternative, [.. trial.X, trial.Result!.Value.Value]);

    private static Site Content(OldRow row) =>
        new(row.Observation.Alternative, [.. row.Observation.X, row.Observation.Result.Value]);

    private string NewKey(OldRow row)
    {
        string first = OldDataKey.Of(row, 1, batch), key = first;
        while (!_taken.Add(key))
        {
            key = OldDataKey.Of(row, _counts[first] = _counts.GetValueOrDefault(first, 1) + 1, batch);
        }

        return key;
    }
}
