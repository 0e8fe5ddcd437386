using System.ComponentModel;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generated;

/// <summary>The settings and services from which one plugin is made. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PluginArguments
{
    private readonly Dictionary<string, JsonNode?> _values = [];
    private readonly PluginCatalog _catalog;
    private readonly string _owner;
    private IServiceProvider? _services;

    /// <summary>Checks the keys of each layer of settings; a later layer overrides an earlier one.</summary>
    internal PluginArguments(
        PluginDescriptor plugin, PluginCatalog catalog, IServiceProvider? services, params ReadOnlySpan<JsonObject?> layers)
    {
        PluginName = plugin.Name;
        _catalog = catalog;
        _services = services;
        _owner = $"the {plugin.Kind.Noun()} '{plugin.Name}'";
        foreach (JsonObject? layer in layers)
        {
            HashSet<string> seen = [];
            foreach ((string key, JsonNode? value) in layer ?? [])
            {
                string name = NameSuggestion.Resolve("setting", key, plugin.Settings.Select(s => s.Name), $"of {_owner}");
                _values[name] = seen.Add(name)
                    ? value?.DeepClone()
                    : throw new IkgInputException($"The setting '{name}' of {_owner} is given twice.");
            }
        }
    }

    /// <summary>The plugin's name, which is also its service key.</summary>
    public string PluginName { get; }

    /// <summary>Whether a setting was given.</summary>
    public bool Has(string name) => _values.ContainsKey(name);

    /// <summary>The value of a setting.</summary>
    /// <exception cref="IkgInputException">It was not given, or is not of that type.</exception>
    public T Read<T>(string name, SettingType<T> type) => _values.TryGetValue(name, out JsonNode? value)
        ? type.Read(value, new SettingPlace(name, _owner, _catalog))
        : throw new IkgInputException($"The setting '{name}' ({type.Name}) of {_owner} is required.");

    /// <summary>A service that the constructor can do without.</summary>
    public T? OptionalService<T>(object? key = null) =>
        _services is null ? default : key is null ? _services.GetService<T>() : _services.GetKeyedService<T>(key);

    /// <summary>A service that the constructor needs.</summary>
    /// <exception cref="IkgInputException">It is not registered.</exception>
    public T Service<T>(object? key = null) => OptionalService<T>(key)
        ?? throw new IkgInputException($"No service of type {typeof(T)} is registered, and {_owner} needs one.");

    /// <summary>The same settings, with services from a scope.</summary>
    internal PluginArguments In(IServiceProvider scope)
    {
        var copy = (PluginArguments)MemberwiseClone();
        copy._services = scope;
        return copy;
    }
}
