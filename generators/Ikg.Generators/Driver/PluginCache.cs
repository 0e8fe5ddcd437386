using System.Collections.Concurrent;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Driver;

/// <summary>
/// Keeps each plugin's model while the source that it depends on stays the same. Roslyn's own caches cannot, since a step that
/// needs symbols runs again after every edit.
/// </summary>
internal sealed class PluginCache
{
    private readonly ConcurrentDictionary<(string Outermost, string Type), Entry> _entries = new();

    public PluginModel? GetOrCompile(PluginSite site, ParseOptions options, Func<PluginModel?> compile)
    {
        SourceIndex index = SourceIndex.Of(site.Compilation);
        (string Outermost, string Type) name = (site.Type.WithContainingTypes().Last().Name, site.Type.FullName());
        object key = index.KeyOf(name.Outermost, options);
        if (_entries.TryGetValue(name, out Entry? known) && known.Key.Equals(key) && known.Diagnostics.All(IsInPlace))
        {
            site.Findings.Add(known.Diagnostics);
            return known.Model;
        }

        foreach ((string, string) renamed in _entries.Keys.Where(other => !index.Declares(other.Outermost)))
        {
            _entries.TryRemove(renamed, out _);
        }

        PluginModel? model = compile();
        if (model is not null)
        {
            _entries[name] = new Entry(key, model, site.Findings.Diagnostics);
        }

        return model;

        // A location belongs to one version of its file.
        bool IsInPlace(DiagnosticInfo found) =>
            found.Location?.SourceTree is not { } tree || site.Compilation.ContainsSyntaxTree(tree);
    }

    private sealed record Entry(object Key, PluginModel Model, EquatableArray<DiagnosticInfo> Diagnostics);
}
