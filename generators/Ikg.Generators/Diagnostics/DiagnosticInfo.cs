using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Diagnostics;

/// <summary>A diagnostic that compares by content, so that the pipeline can cache it.</summary>
/// <remarks>
/// It keeps the real location, which equals itself until its own file is edited: <c>#pragma warning</c> and code fixes do
/// not work on a location rebuilt from a path.
/// </remarks>
internal sealed record DiagnosticInfo(DiagnosticDescriptor Descriptor, Location? Location, EquatableArray<string> Arguments)
{
    public bool IsError => Descriptor.DefaultSeverity == DiagnosticSeverity.Error;

    public static DiagnosticInfo Create(DiagnosticDescriptor descriptor, Location? location, params string[] arguments) =>
        new(descriptor, location, new(arguments));

    /// <summary>The arguments also go into the properties, under "0", "1" and so on, where code fixes can read them.</summary>
    public Diagnostic ToDiagnostic() => Diagnostic.Create(
        Descriptor,
        Location,
        Enumerable.Range(0, Arguments.Count).ToImmutableDictionary(index => $"{index}", string? (index) => Arguments[index]),
        [.. Arguments]);
}
