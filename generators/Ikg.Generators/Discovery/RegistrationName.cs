using System.Text.RegularExpressions;
using Ikg.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Ikg.Generators.Discovery;

/// <summary>The names of an assembly's registration method and of its class.</summary>
internal sealed record RegistrationName(string Class, string Method, bool IsChosen, DiagnosticInfo? Fault)
{
    public static RegistrationName Of(IAssemblySymbol assembly)
    {
        string words = string.Concat(Regex.Split(assembly.Name, @"[^\p{L}\p{Nd}\p{Mn}]+")
            .Where(word => word.Length > 0)
            .Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
        var standard = new RegistrationName($"IkgPluginsOf{words}", $"Add{words}Plugins", IsChosen: false, Fault: null);
        if (assembly.Attribute("Ikg.IkgPluginsAttribute") is not { ConstructorArguments.Length: 1 } attribute)
        {
            return standard;
        }

        string chosen = attribute.ConstructorArguments[0].Value as string ?? "";
        return SyntaxFacts.IsValidIdentifier(chosen)
            ? standard with { Method = CSharpText.Identifier(chosen), IsChosen = true }
            : standard with
            {
                Fault = DiagnosticInfo.Create(DeclarationDiagnostics.InvalidMethodName, attribute.Location(), chosen)
            };
    }
}
