namespace Ikg.Sampling;

/// <summary>Alternatives that are still to be sampled at the point of an earlier trial, and under its seed.</summary>
/// <param name="First">That trial's number.</param>
/// <param name="Waiting">The alternatives.</param>
internal sealed record Group(int First, int[] Waiting)
{
    /// <summary>
    /// The next of them, and what is then left. Null if none is, or if the first has failed or gone, and left nothing to match.
    /// </summary>
    public (Trial First, int Alternative, Group Left)? Next(IReadOnlyList<Trial> trials) =>
        Waiting.Length > 0
        && trials.ElementAtOrDefault(First - 1) is { State: TrialState.Pending or TrialState.Completed } first
        && !Waiting.Contains(first.Alternative)
            ? (first, Waiting[0], this with { Waiting = Waiting[1..] })
            : null;
}
