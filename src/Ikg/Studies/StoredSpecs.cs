namespace Ikg.Studies;

/// <summary>What a study has been of, as of one moment.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="All">Its first spec and then each amendment's; none for a study in memory that was never amended.</param>
internal sealed record StoredSpecs(int Seed, IReadOnlyList<string> All)
{
    /// <summary>The spec that is in force.</summary>
    public string Current => All[^1];

    public int Amendments => Math.Max(0, All.Count - 1);

    public bool IsAmended => Amendments > 0;

    /// <summary>Null for an empty store.</summary>
    public static StoredSpecs? Read(IStudyStore store) =>
        store.ReadHeader() is { } header ? new StoredSpecs(header.Seed, [header.Spec, .. store.ReadAmendments()]) : null;
}
