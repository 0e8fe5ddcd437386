using Ikg.Generators.Diagnostics;
using Ikg.Generators.Model;

namespace Ikg.Generators.Discovery;

internal static class DuplicateNames
{
    /// <summary>An error at each use of a name after its first within a kind, whatever the letter case.</summary>
    public static EquatableArray<DiagnosticInfo> Find(IEnumerable<NameClaim> claims) => new(
        from claim in claims
        group claim by (claim.Kind, claim.Name.ToUpperInvariant()) into rivals
        from later in rivals.Skip(1)
        select DiagnosticInfo.Create(
            DeclarationDiagnostics.DuplicateName, later.Location, later.Name, rivals.First().TypeName, $"{later.Kind}"));
}
