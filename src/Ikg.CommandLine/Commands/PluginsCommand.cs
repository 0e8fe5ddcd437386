using System.Text.Json;
using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg plugins</c>: what a spec can name, and the settings that each takes.</summary>
internal sealed class PluginsCommand : IkgCommand
{
    private readonly Argument<string[]> _names = PluginNames.Argument("Show these plugins' settings in full");
    private readonly Option<bool> _json = OptionTypes.Json();

    public PluginsCommand()
        : base("plugins", "List the plugins and their settings")
    {
        Add(_names);
        Add(_json);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        string[] names = arguments.GetValue(_names) ?? [];
        PluginDescriptor[] plugins = PluginNames.Select(context.Catalog.Plugins, plugin => plugin.Name, names);
        if (arguments.GetValue(_json))
        {
            context.WriteJson(json => WriteJson(json, plugins));
        }
        else if (names.Length > 0)
        {
            Array.ForEach(plugins, plugin => WriteSettings(context.Out, plugin));
        }
        else
        {
            var table = new TextTable<PluginDescriptor>(plugins);
            table.Add("kind", plugin => plugin.Kind.Noun(), alignRight: false);
            table.Add("name", plugin => plugin.Name, alignRight: false);
            table.Add("summary", plugin => plugin.Summary, alignRight: false);
            table.Write(context.Out);
            context.Out.WriteLine();
            context.Out.WriteLine($"Policies: {string.Join(", ", context.Policies.Select(policy => policy.Name))}.");
            context.Out.WriteLine("'ikg plugins NAME' shows a plugin's settings.");
        }

        return Task.CompletedTask;
    }

    private static void WriteSettings(TextWriter output, PluginDescriptor plugin)
    {
        output.WriteLine($"{plugin.Name} ({plugin.Kind.Noun()})  {plugin.Summary}".TrimEnd());
        if (plugin.Settings.Count == 0)
        {
            output.WriteLine("  It has no settings.");
            return;
        }

        var table = new TextTable<PluginSetting>(plugin.Settings);
        table.Add("setting", setting => setting.Name, alignRight: false);
        table.Add("type", setting => setting.Type + (setting.IsFitted ? ", fitted" : ""), alignRight: false);
        table.Add("default", setting => setting.IsRequired ? "(required)" : setting.Default, alignRight: false);
        table.Add("summary", setting => setting.Summary.Length > 0 ? setting.Summary : null, alignRight: false);
        table.Write(output);
    }

    private static void WriteJson(Utf8JsonWriter json, PluginDescriptor[] plugins)
    {
        json.WriteStartArray();
        foreach (PluginDescriptor plugin in plugins)
        {
            json.WriteStartObject();
            json.WriteString("kind", JsonNamingPolicy.CamelCase.ConvertName(plugin.Kind.ToString()));
            json.WriteString("name", plugin.Name);
            json.WriteString("summary", plugin.Summary);
            json.WriteStartArray("settings");
            foreach (PluginSetting setting in plugin.Settings)
            {
                json.WriteStartObject();
                json.WriteString("name", setting.Name);
                json.WriteString("type", setting.Type);
                json.WriteString("default", setting.Default);
                json.WriteString("summary", setting.Summary);
                json.WriteBoolean("required", setting.IsRequired);
                json.WriteBoolean("fitted", setting.IsFitted);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
