using Ikg.Generators.Diagnostics;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>Collects one plugin's diagnostics. Only its first error is kept, since later ones often follow from it.</summary>
internal sealed class Findings
{
    private readonly List<DiagnosticInfo> _diagnostics = [];

    public bool HasFailed { get; private set; }

    public EquatableArray<DiagnosticInfo> Diagnostics => new(_diagnostics);

    public void Report(DiagnosticDescriptor descriptor, Location? location, params string[] arguments)
    {
        if (!HasFailed)
        {
            Add([DiagnosticInfo.Create(descriptor, location, arguments)]);
        }
    }

    public void Add(IReadOnlyList<DiagnosticInfo> diagnostics)
    {
        _diagnostics.AddRange(diagnostics);
        HasFailed |= diagnostics.Any(diagnostic => diagnostic.IsError);
    }

    /// <summary>Gives up without a word, where the C# compiler reports the fault itself.</summary>
    public void Fail() => HasFailed = true;
}
