using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Diagnostics;

/// <summary>Makes the descriptors of the IKG diagnostics, each with a link to its heading in the manual.</summary>
internal static class Descriptor
{
    /// <summary>The one place to change when the manual has a public address. The packages carry a copy of the page.</summary>
    private const string HelpPage = "docs/diagnostics.md";

    public static DiagnosticDescriptor Error(string id, string title, string message) =>
        Create(id, title, message, DiagnosticSeverity.Error);

    public static DiagnosticDescriptor Warning(string id, string title, string message) =>
        Create(id, title, message, DiagnosticSeverity.Warning);

    private static DiagnosticDescriptor Create(string id, string title, string message, DiagnosticSeverity severity) =>
        new(id, title, message, "Ikg", severity, isEnabledByDefault: true, helpLinkUri: $"{HelpPage}#{id.ToLowerInvariant()}");
}
