using Ikg.Generators.Emit.Formulas;
using Ikg.Generators.Model;
using static Ikg.Generators.CSharpText;

namespace Ikg.Generators.Emit.Plugins;

/// <summary>Implements a plugin's interfaces, explicitly, so that none of the author's names is taken.</summary>
internal static class ContractEmitter
{
    public static void Emit(CodeWriter code, PluginModel plugin)
    {
        switch (plugin.Body)
        {
            case OracleBody oracle:
                EmitDescribe(code, plugin);
                EmitOracle(code, oracle);
                break;
            case DensityBody:
                EmitDescribe(code, plugin);
                code.Line("\ndouble global::Ikg.IDensity.Quantile(double probability, global::Ikg.CovariateRange range) =>");
                code.Line("    Quantile(probability, range);");
                break;
            case EligibilityBody:
                EmitDescribe(code, plugin);
                code.Line("\nbool global::Ikg.IEligibility.IsAllowed(int alternative, global::System.ReadOnlySpan<double> x) =>");
                code.Line("    IsAllowed(alternative, x);");
                break;
            case FormulaBody formula:
                EmitDescribe(code, plugin);
                EmitParameters(code, plugin.Name, formula);
                EmitFacts(code, plugin.Shell, formula);
                string type = plugin.Shell.FullName(plugin.Shell.Levels.Count - 1);
                FormulaEmitter.Emit(code, formula.Formula, type, CopyEmitter.Emit(code, type, formula));
                break;
        }
    }

    private static void EmitFacts(CodeWriter code, TypeShell shell, FormulaBody formula) => code.Line($"""

        bool global::Ikg.Generated.IGeneratedFormula.IsOptimized => {Literal(formula.IsOptimized)};

        bool global::Ikg.Generated.IGeneratedFormula.CallsDeclaredFunctions => {Literal(formula.Formula.CallsDeclaredFunctions)};

        void global::Ikg.Generated.IGeneratedFormula.Register({GeneratedFile.Services} services) =>
            {shell.RegisterMethod(shell.Levels.Count - 1)}(services);

        """);

    private static void EmitOracle(CodeWriter code, OracleBody oracle)
    {
        string modifier = oracle.IsAsync ? "async " : "";
        string cancellation = oracle.TakesCancellation ? ", cancellation" : "";
        string call = oracle.IsAsync
            ? $"await SampleAsync(request.Alternative, request.X, request.CreateRandom(){cancellation}).ConfigureAwait(false)"
            : "Sample(request.Alternative, request.X.Span, request.CreateRandom())";
        string result = oracle.ReturnsNumber ? $"new global::Ikg.SampleResult({call})" : call;
        code.Line($"""

            {modifier}global::System.Threading.Tasks.ValueTask<global::Ikg.SampleResult> global::Ikg.IOracle.SampleAsync(
                global::Ikg.SampleRequest request, global::System.Threading.CancellationToken cancellation) =>
                {(oracle.IsAsync ? result : $"new({result})")};
            """);
        if (oracle.HasTruth)
        {
            code.Line("\ndouble global::Ikg.IKnownTruth.Truth(int alternative, global::System.ReadOnlySpan<double> x) =>");
            code.Line("    Truth(alternative, x);");
        }
    }

    private static void EmitDescribe(CodeWriter code, PluginModel plugin)
    {
        foreach (Setting copied in plugin.Construction.Settings.Where(setting => setting.Route == SettingRoute.CopiedParameter))
        {
            code.Line($"\nprivate readonly {copied.Type} {ValueOf(copied)} = {Identifier(copied.Member)};");
        }

        code.Line("\nglobal::Ikg.PluginReference global::Ikg.IPlugin.Describe() =>");
        code.Line($"    new global::Ikg.Generated.PluginDescription({Literal(plugin.Name)})");
        foreach (Setting setting in plugin.Construction.Settings.Where(setting => setting.Route != SettingRoute.Unrecorded))
        {
            code.Line($"        .With({Literal(setting.Key)}, {setting.Converter}, {ValueOf(setting)})");
        }

        code.Line("        .ToReference();");
    }

    private static string ValueOf(Setting setting) => setting.Route switch
    {
        SettingRoute.CopiedParameter => $"IkgArgument_{setting.Member}",
        SettingRoute.CapturedParameter => Identifier(setting.Member),
        _ => $"this.{Identifier(setting.Member)}",
    };

    private static void EmitParameters(CodeWriter code, string pluginName, FormulaBody formula)
    {
        code.Line($"""

            global::System.Collections.Generic.IReadOnlyList<global::Ikg.FormulaParameter> global::Ikg.IFormula.GetParameters(
                int dimension) =>
                new global::Ikg.Generated.ParameterList({Literal(pluginName)}, dimension)
            """);
        if (formula.IsRadial)
        {
            code.Line("        .AddLengthScales()");
        }

        foreach ((string member, bool isArray, double min, double max, Measure? measure, _) in formula.Hyperparameters)
        {
            string unit = measure is null ? ""
                : $", global::Ikg.CovariateUnit.{measure.Unit}{(isArray ? "" : $", {Literal(measure.Covariate)}")}";
            code.Line(
                $"        .Add({Literal(CamelCase(member))}, this.{Identifier(member)}, {Literal(min)}, {Literal(max)}{unit})");
        }

        foreach ((string array, bool mayBeShared) in formula.PerCovariateArrays)
        {
            string length = $"this.{Identifier(array)}?.Length";
            code.Line(
                $"        .RequirePerCovariate({Literal(CamelCase(array))}, {length}, mayBeShared: {Literal(mayBeShared)})");
        }

        code.Line("        .Complete(this);");
    }
}
