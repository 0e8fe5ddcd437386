using System.Text.Json.Nodes;

namespace Ikg.Plugins.Standard.Tests;

internal static class Plugin
{
    public static T From<T>(string json)
        where T : class => StandardPlugins.Catalog.Create<T>(PluginReference.FromJson(JsonNode.Parse(json)));
}
