namespace Ikg;

/// <summary>What a stored study is of. It is written once, before any trial.</summary>
/// <param name="Spec">The problem as spec JSON, with its oracle's name and settings if it has one.</param>
/// <param name="Seed">The seed of every random choice.</param>
public sealed record StudyHeader(string Spec, int Seed);
