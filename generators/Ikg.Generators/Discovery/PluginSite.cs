using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>The type being read, and where its faults go.</summary>
internal sealed record PluginSite(
    Compilation Compilation, INamedTypeSymbol Type, PluginKind Kind, Findings Findings, CancellationToken Cancellation)
{
    /// <summary>Whether code generated inside the type can use the member.</summary>
    public bool CanReach(ISymbol? member) => member is not null && Compilation.IsSymbolAccessibleWithin(member, Type);

    /// <summary>Where to report a fault of the member, which may come from another assembly.</summary>
    public Location? LocationOf(ISymbol member) => member.Location() ?? Type.Location();
}
