namespace Ikg;

/// <summary>
/// Keeps a study as a header and a log that only grows. Each entry is a trial's new state: asked for, completed, failed or
/// withdrawn. Several studies may share one store, so a write succeeds only for a writer that has read everything before it.
/// </summary>
public interface IStudyStore
{
    /// <summary>What the stored study was of at its start; null while the store is empty.</summary>
    StudyHeader? ReadHeader();

    /// <summary>Gives an empty store its header, durably. It comes before any entry, and never changes.</summary>
    /// <returns>False if the store has a header already.</returns>
    bool TryCreate(StudyHeader header);

    /// <summary>Reads, as of one moment, the entries from <paramref name="position"/> on and the latest checkpoint.</summary>
    StudyChanges Read(int position);

    /// <summary>Adds all of the entries, durably, if the log holds exactly <paramref name="position"/>; otherwise none.</summary>
    /// <param name="position">How many entries the caller has read.</param>
    /// <param name="entries">The entries to add.</param>
    /// <param name="checkpoint">Replaces the stored checkpoint, unless it is empty.</param>
    /// <returns>False if another writer came first.</returns>
    bool TryAppend(int position, IReadOnlyList<Trial> entries, ReadOnlyMemory<byte> checkpoint);

    /// <summary>The spec of every amendment, oldest first.</summary>
    IReadOnlyList<string> ReadAmendments() => [];

    /// <summary>Adds a spec to the amendments and an entry to the log, durably and as one; or neither.</summary>
    /// <param name="position">How many entries the caller has read. The log must hold exactly as many.</param>
    /// <param name="mark">The entry that shows every reader where the spec takes effect. Its trial number is 0.</param>
    /// <param name="spec">The amended problem as spec JSON.</param>
    /// <returns>False if another writer came first.</returns>
    /// <exception cref="IkgInputException">The store keeps no amendments, which is the default.</exception>
    bool TryAmend(int position, Trial mark, string spec) => throw new IkgInputException(
        $"The study cannot be amended, as its store does not implement {nameof(TryAmend)} and {nameof(ReadAmendments)}.");
}
