namespace Ikg;

/// <summary>What <see cref="Conformance.Check"/> found.</summary>
public sealed class ConformanceReport
{
    internal ConformanceReport(string pluginName, IReadOnlyList<ConformanceResult> results)
    {
        PluginName = pluginName;
        Results = results;
    }

    /// <summary>The plugin's name.</summary>
    public string PluginName { get; }

    /// <summary>Each check that applied.</summary>
    public IReadOnlyList<ConformanceResult> Results { get; }

    /// <summary>Whether every check passed.</summary>
    public bool Passed => Results.All(result => result.Failure is null);

    /// <summary>Fails a test, in any test framework, unless every check passed.</summary>
    /// <exception cref="InvalidOperationException">A check failed. The message lists the failures.</exception>
    public void ThrowIfFailed()
    {
        if (!Passed)
        {
            throw new InvalidOperationException(ToString());
        }
    }

    /// <summary>The verdict, and a line for each failure and warning.</summary>
    public override string ToString() => string.Join(
        Environment.NewLine,
        Results.Where(r => (r.Failure ?? r.Warning) is not null)
            .Select(r => $"  {r.Check}: {r.Failure ?? "warning: " + r.Warning}")
            .Prepend(Passed ? $"'{PluginName}' passed {Results.Count} checks." : $"'{PluginName}' failed:"));
}
