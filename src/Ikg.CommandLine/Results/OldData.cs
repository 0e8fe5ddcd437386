using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>
/// Gives each row of old data the key of the stored trial that it repeats or corrects, or a new one. So a file counts once
/// however it is saved, sorted or extended, while equal rows within it all count.
/// </summary>
internal sealed class OldData(StoredTrials stored, TellOptions options, Action<string> warn)
{
    private const int MostNamed = 5;

    private readonly HashSet<string> _taken = [.. stored.All.Select(trial => trial.Key).OfType<string>()];
    private readonly Dictionary<string, int> _counts = [];
    private readonly HashSet<int> _claimed = [];
    private readonly Trial[] _batch =
        [.. stored.All.Where(trial => OldDataKey.IsOfBatch(trial, options.Batch)).Select(stored.LastStanding)];

    /// <summary>How many rows were not stored, as they look like corrections.</summary>
    public int HeldBack { get; private set; }

    /// <summary>How many rows replace a result that they do not repeat.</summary>
    public int Corrected { get; private set; }

    /// <summary>How many rows repeat what is stored.</summary>
    public int Repeated { get; private set; }

    /// <exception cref="IkgInputException">A row that is to replace a result could be of several.</exception>
    public List<Observation> Observations(List<OldRow> rows)
    {
        var repeated = new Trial?[rows.Count];
        Match(rows, repeated, _batch);
        if (!options.Replace)
        {
            // The file from before a correction holds nothing new either.
            Match(rows, repeated, [.. _batch.SelectMany(trial => stored.Superseded[trial.Number])]);
        }

        Repeated = repeated.Count(trial => trial is not null);
        Trial[] left = [.. _batch.Where(trial => !_claimed.Contains(trial.Number) && !stored.All[trial.Number - 1].IsWithdrawn)];
        var corrections = new Corrections(rows, repeated, options.Replace || 2 * Repeated >= rows.Count ? left : []);
        if (options.Replace)
        {
            corrections.RequireCertainty();
            Corrected = corrections.ByRow.Count;
        }

        HashSet<int> held = options.Replace ? [] : Suspect(rows, corrections.ByRow);
        return
        [
            .. rows.Index().Where(row => !held.Contains(row.Index)).Select(row =>
                (repeated[row.Index] ?? (options.Replace ? corrections.ByRow.GetValueOrDefault(row.Index) : null)) is { } trial
                    ? As(row.Item.Observation, trial)
                    : row.Item.Observation with { Key = NewKey(row.Item) }),
        ];
    }

    /// <summary>An observation under a trial's key, with that trial's own digits wherever it has only rounded them.</summary>
    private static Observation As(Observation told, Trial trial) =>
        told.RunAt(told.Alternative, [.. told.X.Zip(trial.X, Rounding.Undo)]).With(Rounding.Undo(told.Result, trial.Result)) with
        {
            Key = trial.Key,
        };

    private void Match(List<OldRow> rows, Trial?[] repeated, Trial[] candidates)
    {
        var equal = new StoredRows<Site>(candidates, OldRow.ContentOf, _claimed);
        for (int i = 0; i < rows.Count && candidates.Length > 0; i++)
        {
            repeated[i] ??= equal.Claim(rows[i].Content, rows[i].Label);
        }

        // What is left on both sides may still be the same rows, rounded by a spreadsheet.
        var rounded = new RoundedRows(candidates.Where(trial => !_claimed.Contains(trial.Number)).Select(OldRow.ContentOf));
        for (int i = 0; i < rows.Count && candidates.Length > 0; i++)
        {
            repeated[i] ??= rounded.Find(rows[i].Content).Select(original => equal.Claim(original, rows[i].Label))
                .FirstOrDefault(found => found is not null);
        }
    }

    /// <summary>Warns of rows that look like corrections, and returns those that can hardly be anything else.</summary>
    private HashSet<int> Suspect(List<OldRow> rows, Dictionary<int, Trial> corrected)
    {
        Dictionary<(Site, RowLabel), int> alike =
            corrected.Count == 0 ? [] : _batch.CountBy(trial => (trial.Site, OldDataKey.LabelOf(trial))).ToDictionary();
        HashSet<int> held = [];
        int named = 0;
        foreach ((int index, Trial trial) in corrected.OrderBy(pair => pair.Key))
        {
            // Passes and fails repeat one another by chance, and so may look like a file that was told before.
            RowLabel label = OldDataKey.LabelOf(trial);
            bool isFlip = trial.Result?.Value is 0 or 1 && rows[index].Content.X[^1] is 0 or 1 && !label.HasId;
            bool isHeld = !isFlip && alike[(trial.Site, label)] == 1 && held.Add(index);
            if (!isFlip && ++named <= MostNamed)
            {
                string was = trial.Result is { } result ? $"whose value is {result.Value}" : "which failed";
                string outcome = isHeld
                    ? "It is not stored: give --replace. If it is a new result, tell it in a file of its own."
                    : $"Without --replace it is stored as a replicate; if it is a correction, retract trial {trial.Number}.";
                warn($"{rows[index].Observation.Source}: The row looks like a correction of trial {trial.Number}, {was}. "
                    + outcome);
            }
        }

        HeldBack = held.Count;
        return held;
    }

    private string NewKey(OldRow row)
    {
        string first = OldDataKey.Of(row, 1, options.Batch), key = first;
        while (!_taken.Add(key))
        {
            key = OldDataKey.Of(row, _counts[first] = _counts.GetValueOrDefault(first, 1) + 1, options.Batch);
        }

        return key;
    }
}
