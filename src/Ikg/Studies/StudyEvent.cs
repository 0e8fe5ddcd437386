using Ikg.Trials;

namespace Ikg;

/// <summary>One step of a study's history. Its trials have the indices of the problem as it is now.</summary>
public sealed class StudyEvent
{
    private StudyEvent(StudyEventKind kind, Trial? trial, Trial? before, IReadOnlyList<string> changes) =>
        (Kind, Trial, Before, Changes) = (kind, trial, before, changes);

    /// <summary>What happened.</summary>
    public StudyEventKind Kind { get; }

    /// <summary>The trial as this step left it; null for an amendment.</summary>
    public Trial? Trial { get; }

    /// <summary>The trial as it was before, if it existed.</summary>
    public Trial? Before { get; }

    /// <summary>For an amendment, a sentence for each change.</summary>
    public IReadOnlyList<string> Changes { get; }

    /// <param name="entries">A whole log.</param>
    /// <param name="changesOf">What the n-th amendment changed, from 1.</param>
    internal static IEnumerable<StudyEvent> Of(IEnumerable<Trial> entries, Func<int, IReadOnlyList<string>> changesOf)
    {
        Dictionary<int, StudyEvent> latest = [];
        int amendments = 0;
        foreach (Trial entry in entries)
        {
            if (LogEntries.IsAmendment(entry))
            {
                yield return new StudyEvent(StudyEventKind.Amended, null, null, changesOf(++amendments));
                continue;
            }

            StudyEvent? last = latest.GetValueOrDefault(entry.Number);
            Trial now = LogEntries.StateAfter(last?.Trial, entry);
            yield return latest[entry.Number] = new StudyEvent(KindOf(last, now), now, last?.Trial, []);
        }
    }

    private static StudyEventKind KindOf(StudyEvent? last, Trial now) => (last?.Trial!.State, now.State) switch
    {
        (_, TrialState.Pending) => StudyEventKind.Asked,
        (_, TrialState.Cancelled) => StudyEventKind.Cancelled,
        (_, TrialState.Retracted) => StudyEventKind.Retracted,
        (TrialState.Retracted, _) when now.Equals(last!.Before) => StudyEventKind.Restored,
        (TrialState.Completed or TrialState.Retracted, _) => StudyEventKind.Replaced,
        (_, TrialState.Failed) => StudyEventKind.Failed,
        _ => StudyEventKind.Told,
    };
}
