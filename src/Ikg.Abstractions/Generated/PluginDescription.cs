using System.ComponentModel;
using System.Text.Json.Nodes;

namespace Ikg.Generated;

/// <summary>Builds the result of <see cref="IPlugin.Describe"/>. For generated code.</summary>
/// <param name="pluginName">The plugin's name.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PluginDescription(string pluginName)
{
    private readonly JsonObject _settings = [];

    /// <summary>Records one setting.</summary>
    public PluginDescription With<T>(string name, SettingType<T> type, T value)
    {
        JsonNode? json = value is null ? null : type.Write(value);
        if (json is not null || type.AllowsNull)
        {
            _settings[name] = json;
        }

        return this;
    }

    /// <summary>The name and the settings.</summary>
    public PluginReference ToReference() => new(pluginName, _settings);
}
