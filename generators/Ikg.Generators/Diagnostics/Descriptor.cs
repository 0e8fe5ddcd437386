using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Diagnostics;

/// <summary>Makes the descriptors of the IKG diagnostics, each with a link to its heading in the manual.</summary>
internal static class Descriptor
{
    /// <summary>The one place to change when the manual has a public address. The packages carry a copy of the page.</summary>
    private const string HelpPage = "docs/diagnostics.md";

    /// <summary>An error that leaves the plugin without code, so it cannot be suppressed.</summary>
    public static DiagnosticDescriptor Error(string id, string title, string message) =>
        Create(id, title, message, DiagnosticSeverity.Error, WellKnownDiagnosticTags.NotConfigurable);

    /// <summary>An error in a kernel's values. The code is still generated, for an author who knows better.</summary>
    public static DiagnosticDescriptor FailedCheck(string id, string title, string message) =>
        Create(id, title, message, DiagnosticSeverity.Error);

    public static DiagnosticDescriptor Warning(string id, string title, string message) =>
        Create(id, title, message, DiagnosticSeverity.Warning);

    private static DiagnosticDescriptor Create(
        string id, string title, string message, DiagnosticSeverity severity, params string[] tags) =>
        new(id, title, message, "Ikg", severity, isEnabledByDefault: true, null, $"{HelpPage}#{id.ToLowerInvariant()}", tags);
}
