using Ikg.Generators.Model;

namespace Ikg.Generators.Discovery;

/// <summary>A type with a plugin attribute.</summary>
/// <param name="Site">The type.</param>
/// <param name="Claim">Its name; null if that is not valid.</param>
/// <param name="CanExtend">Whether a generated part can join it, even if it has an error.</param>
/// <param name="Kinds">The kinds that its attributes ask for.</param>
internal sealed record Declaration(PluginSite Site, NameClaim? Claim, bool CanExtend, IReadOnlyList<PluginKind> Kinds);
