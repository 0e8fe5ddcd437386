using System.Collections.Concurrent;

namespace Ikg.Studies;

/// <summary>The results that have arrived and are not yet stored, so that a run which cannot store them can show them.</summary>
internal sealed class UnstoredResults
{
    private readonly ConcurrentDictionary<int, SampleResult> _byTrial = [];

    public void Add(int trial, SampleResult result) => _byTrial[trial] = result;

    public void Remove(int trial) => _byTrial.TryRemove(trial, out _);

    /// <summary>A notice that ends in a table for <c>ikg tell</c>; null if there are none.</summary>
    public string? Describe()
    {
        string[] rows =
        [
            .. _byTrial.ToArray().OrderBy(entry => entry.Key).Select(entry =>
                FormattableString.Invariant($"{entry.Key},{entry.Value.Value},{entry.Value.Variance},{entry.Value.Cost}")),
        ];
        return rows.Length == 0 ? null : string.Join('\n', [
            "These results arrived but are not stored. Tell them to the study, or a resumed run takes their samples again:",
            "trial,value,variance,cost", .. rows]);
    }
}
