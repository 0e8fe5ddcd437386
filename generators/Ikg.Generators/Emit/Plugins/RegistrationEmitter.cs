using Ikg.Generators.Discovery;
using Ikg.Generators.Model;
using static Ikg.Generators.CSharpText;

namespace Ikg.Generators.Emit.Plugins;

/// <summary>Writes the code that registers plugins and binds their settings.</summary>
internal static class RegistrationEmitter
{
    /// <summary>The assembly's <c>Add…Plugins()</c>.</summary>
    public static string EmitAssembly(RegistrationName name, IEnumerable<string> entries)
    {
        CodeWriter code = GeneratedFile.Start("Microsoft.Extensions.DependencyInjection");
        code.Line("/// <summary>Registers this assembly's Ikg plugins.</summary>");
        using (code.Block($"public static class {name.Class}"))
        {
            code.Line("/// <summary>Adds each plugin to the catalog, and as a keyed service under its name.</summary>");
            using (code.Block(
                $"public static {GeneratedFile.Services} {name.Method}(\n    this {GeneratedFile.Services} services)"))
            {
                foreach (string entry in entries)
                {
                    code.Line($"{entry}(services);");
                }

                code.Line("return services;");
            }
        }

        return code.ToString();
    }

    public static void EmitHeader(CodeWriter code, TypeShell shell, int level)
    {
        code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        code.Line($"internal static void {shell.RegisterMethodName(level)}({GeneratedFile.Services} services) =>");
    }

    /// <summary>The plugin's own part, which is inside its type so that private constructors and types are in reach.</summary>
    public static void EmitPlugin(CodeWriter code, PluginModel plugin)
    {
        int level = plugin.Shell.Levels.Count - 1;
        string type = plugin.Shell.FullName(level);
        (EquatableArray<string> arguments, EquatableArray<string> dependencies, EquatableArray<Setting> settings) =
            plugin.Construction;
        Setting[] assigned = [.. settings.Where(setting => setting.Route == SettingRoute.Assigned)];
        string[] initializers =
        [
            .. settings.Where(s => s.Route == SettingRoute.Initializer)
                .Select(s => $"{Identifier(s.Member)} = arguments.{Read(s)}"),
            .. assigned.Take(1).Select(_ => "IkgSettings = arguments"),
        ];
        string initializer = initializers.Length == 0 ? "" : $" {{{Lines(initializers)} }}";

        EmitHeader(code, plugin.Shell, level);
        code.Line($"""
                global::Ikg.Generated.PluginRegistration.Add<global::{plugin.Kind.ContractName()}>(
                    services,
                    typeof({type}),
                    {Literal(plugin.Name)},
                    {Literal(plugin.Summary)},
                    [{Lines(settings.Select(Describe))}],
                    [{string.Join(", ", dependencies.Select(dependency => $"typeof({dependency})"))}],
                    static arguments => new {type}({Lines(arguments)}){initializer});
            """);
        if (assigned.Length > 0)
        {
            EmitBinder(code, assigned);
        }
    }

    private static void EmitBinder(CodeWriter code, Setting[] settings)
    {
        code.Line();
        code.Line("// An init accessor may call other init accessors, so settings that were not given keep their defaults.");
        using (code.Block("private global::Ikg.Generated.PluginArguments IkgSettings"))
        using (code.Block("init"))
        {
            foreach (Setting setting in settings)
            {
                using (code.Block($"if (value.Has({Literal(setting.Key)}))"))
                {
                    code.Line($"this.{Identifier(setting.Member)} = value.{Read(setting)};");
                }
            }
        }
    }

    private static string Read(Setting setting) => $"Read({Literal(setting.Key)}, {setting.Converter})";

    private static string Describe(Setting setting) =>
        $"new({Literal(setting.Key)}, {setting.Converter}.Name, {Literal(setting.Default)}, {Literal(setting.Summary)}"
        + $"{(setting.IsRequired ? ", IsRequired: true" : "")}{(setting.IsFitted ? ", IsFitted: true" : "")})";

    private static string Lines(IEnumerable<string> items) => string.Join(",", items.Select(item => "\n            " + item));
}
