using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>Lists the members that a plugin with an error needs in order to pass for a sound one.</summary>
internal static class BrokenPluginReader
{
    public static BrokenPlugin Read(PluginSite site, IEnumerable<PluginKind> kinds)
    {
        IEnumerable<string> names = kinds.Select(kind => kind.ContractName()).Append("Ikg.IPlugin").Distinct();
        if (site.Kind == PluginKind.Oracle && !site.Type.GetMembers("Truth").IsEmpty)
        {
            names = names.Append("Ikg.IKnownTruth");
        }

        INamedTypeSymbol[] contracts = [.. names.Select(site.Compilation.GetTypeByMetadataName).OfType<INamedTypeSymbol>()];
        IEnumerable<string> members = contracts
            .SelectMany(contract => contract.AllInterfaces.Add(contract))
            .SelectMany(contract => contract.GetMembers())
            .Where(member => member.IsAbstract && site.Type.FindImplementationForInterfaceMember(member) is null)
            .Select(Header)
            .OfType<string>()
            .Distinct();
        return new BrokenPlugin(TypeShell.Of(site.Type), new(contracts.Select(contract => contract.FullName())), new(members));
    }

    private static string? Header(ISymbol member) => member switch
    {
        IPropertySymbol property => $"{property.Type.FullName()} {member.ContainingType.FullName()}.{member.Name}",
        IMethodSymbol { MethodKind: MethodKind.Ordinary } method =>
            $"{method.ReturnType.FullName()} {member.ContainingType.FullName()}.{member.Name}"
            + $"({string.Join(", ", method.Parameters.Select(parameter => $"{parameter.Type.FullName()} {parameter.Name}"))})",
        _ => null,
    };
}
