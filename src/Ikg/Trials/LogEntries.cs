namespace Ikg.Trials;

/// <summary>
/// The entries of a log that are not simply a trial's state. They use only the fields that every store has always kept.
/// </summary>
internal static class LogEntries
{
    /// <summary>Stands where the problem was amended. It takes a position, so that a writer who has missed it fails.</summary>
    public static Trial Amendment { get; } = new() { Number = 0, Alternative = 0, X = [0], Key = "amendment" };

    public static bool IsAmendment(Trial entry) => entry.Number == 0;

    /// <summary>Cancels a pending trial, and retracts any other: a later entry with neither a result nor an error.</summary>
    public static Trial Withdrawing(Trial trial) =>
        trial with { Result = null, Error = null, Cost = trial.State == TrialState.Pending ? 0 : trial.Cost };

    /// <summary>What a trial is after an entry, given what it was before.</summary>
    public static Trial StateAfter(Trial? before, Trial entry) => before is null || entry.State != TrialState.Pending
        ? entry
        : entry with { Withdrawal = before.State == TrialState.Pending ? TrialState.Cancelled : TrialState.Retracted };
}
