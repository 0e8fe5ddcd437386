using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Diagnostics;

/// <summary>A formula's diagnostics, one to a spot, though a helper or a loop's body may be lowered many times.</summary>
internal sealed class Report
{
    private readonly List<DiagnosticInfo> _diagnostics = [];

    public IReadOnlyList<DiagnosticInfo> Diagnostics => _diagnostics;

    public bool HasErrors => _diagnostics.Exists(diagnostic => diagnostic.IsError);

    public void Add(DiagnosticDescriptor descriptor, Location location, params string[] arguments)
    {
        var added = DiagnosticInfo.Create(descriptor, location, arguments);
        if (!_diagnostics.Exists(diagnostic => location.Equals(diagnostic.Location) && diagnostic.IsError == added.IsError))
        {
            _diagnostics.Add(added);
        }
    }
}
