using Ikg.Generators.Model;
using static Ikg.Generators.CSharpText;

namespace Ikg.Generators.Emit.Plugins;

/// <summary>
/// The author's method reads hyperparameters from its instance. This writes the methods that give a copy of it with others: all
/// those of a fit, or just the lengths and rates that the instance leaves unstated.
/// </summary>
internal static class CopyEmitter
{
    private const string CompilerServices = "global::System.Runtime.CompilerServices";
    private const string Parameters = "global::System.ReadOnlySpan<double> parameters, int dimension";

    /// <summary>Returns the instance on which to call the author's method.</summary>
    public static string Emit(CodeWriter code, string type, FormulaBody formula)
    {
        Hyperparameter[] all = [.. formula.Hyperparameters], measured = [.. all.Where(each => each.Measure is not null)];
        string header = $"global::Ikg.IFormula? global::Ikg.Generated.IGeneratedFormula.WithParameters(\n    {Parameters})";
        if (all.Length == 0 || all.Any(each => each.Setter is null))
        {
            code.Line($"{header} => {(all.Length == 0 ? "this" : "null")};");
        }
        else
        {
            using (code.Block(header))
            {
                EmitCopy(code, type, formula, (_, passed) => passed);
            }
        }

        if (measured.Length > 0)
        {
            code.Line();
            using (code.Block($"private {type} IkgCompleted({Parameters})"))
            {
                using (code.Block($"if ({string.Join(" && ", measured.Select(IsComplete))})"))
                {
                    code.Line("return this;");
                }

                code.Line();
                EmitCopy(code, type, formula, (each, passed) =>
                    each.Measure is null ? null : $"{IsComplete(each)} ? {Own(each)} : {passed}");
            }
        }

        Array.ForEach([.. all.Where(each => each.Setter is not null)], each => EmitAccessor(code, each));
        code.Line();
        return measured.Length == 0 ? "this" : "IkgCompleted(parameters, x.Length)";
    }

    /// <summary>
    /// <paramref name="choose"/> gives a hyperparameter's new value, if it gets one, given that in the parameters.
    /// </summary>
    private static void EmitCopy(CodeWriter code, string type, FormulaBody formula, Func<Hyperparameter, string, string?> choose)
    {
        code.Line($"var copy = ({type})this.MemberwiseClone();");
        string offset = formula.IsRadial ? "dimension" : "0";
        foreach (Hyperparameter each in formula.Hyperparameters)
        {
            string length = !each.IsArray ? "1" : each.Measure is null ? $"{Own(each)}!.Length" : "dimension";
            string passed = each.IsArray ? $"parameters.Slice({offset}, {length}).ToArray()" : $"parameters[{offset}]";
            if (choose(each, passed) is { } value)
            {
                string call =
                    $"IkgSet_{each.Member}({(each.Setter!.Owner.StartsWith("ref ", StringComparison.Ordinal) ? "ref " : "")}copy";
                code.Line(each.Setter.Field is null ? $"{call}, {value});" : $"{call}) = {value};");
            }

            offset += $" + {length}";
        }

        code.Line("return copy;");
    }

    private static void EmitAccessor(CodeWriter code, Hyperparameter each)
    {
        (string owner, string? field) = each.Setter!;
        string type = each.IsArray ? "double[]" : "double";
        code.Line($"\n[{CompilerServices}.UnsafeAccessor({CompilerServices}.UnsafeAccessorKind."
            + $"{(field is null ? "Method" : "Field")}, Name = \"{field ?? "set_" + each.Member}\")]");
        code.Line(field is null
            ? $"private static extern void IkgSet_{each.Member}({owner} target, {type} value);"
            : $"private static extern ref {type} IkgSet_{each.Member}({owner} target);");
    }

    private static string Own(Hyperparameter each) => $"this.{Identifier(each.Member)}";

    private static string IsComplete(Hyperparameter each) =>
        each.IsArray ? $"global::Ikg.Formulas.FormulaSupport.IsStated({Own(each)}, dimension)" : $"{Own(each)} != 0";
}
