using Ikg.Generators.Model;

namespace Ikg.Generators.Emit.Plugins;

/// <summary>Writes a plugin's file: the partial declarations that reopen its type, and what goes in them.</summary>
internal static class PluginEmitter
{
    public static string Emit(PluginSource source)
    {
        CodeWriter code = GeneratedFile.Start(source.Shell.Namespace);
        EmitLevel(code, source, 0);
        return code.ToString();
    }

    private static void EmitLevel(CodeWriter code, PluginSource source, int level)
    {
        TypeShell shell = source.Shell;
        string header = $"partial {shell.Levels[level].Keyword} {shell.Levels[level].Name}";
        if (level == shell.Levels.Count - 1)
        {
            EmitType(code, source, header);
            return;
        }

        using (code.Block(header))
        {
            if (source is PluginModel && level >= shell.VisibleLevel)
            {
                RegistrationEmitter.EmitHeader(code, shell, level);
                code.Line($"    {shell.RegisterMethod(level + 1)}(services);");
                code.Line();
            }

            EmitLevel(code, source, level + 1);
        }
    }

    private static void EmitType(CodeWriter code, PluginSource source, string header)
    {
        if (source is BrokenPlugin broken)
        {
            using (code.Block($"{header} : {string.Join(", ", broken.Interfaces)}"))
            {
                foreach (string member in broken.Members)
                {
                    code.Line($"{member} => throw new global::System.NotSupportedException(\"This plugin has a build error.\");");
                }
            }

            return;
        }

        var plugin = (PluginModel)source;
        string interfaces = plugin.Body switch
        {
            HandWrittenBody => "",
            OracleBody { HasTruth: true } => " : global::Ikg.IOracle, global::Ikg.IPlugin, global::Ikg.IKnownTruth",
            OracleBody => " : global::Ikg.IOracle, global::Ikg.IPlugin",
            FormulaBody => $" : global::{plugin.Kind.ContractName()}, global::Ikg.Generated.IGeneratedFormula",
            _ => $" : global::{plugin.Kind.ContractName()}",
        };
        using (code.Block(header + interfaces))
        {
            RegistrationEmitter.EmitPlugin(code, plugin);
            ContractEmitter.Emit(code, plugin);
        }
    }
}
