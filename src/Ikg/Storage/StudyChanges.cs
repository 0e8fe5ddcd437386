namespace Ikg;

/// <summary>The part of a store's log that a reader has not seen.</summary>
/// <param name="Entries">The entries, oldest first.</param>
/// <param name="Checkpoint">The policy's latest notes, which may be left empty when there are no entries.</param>
public sealed record StudyChanges(IReadOnlyList<Trial> Entries, ReadOnlyMemory<byte> Checkpoint);
