using Ikg.Generators.Model;
using static Ikg.Generators.CSharpText;

namespace Ikg.Generators.Emit.Plugins;

/// <summary>
/// The author's method reads lengths and rates from its instance, which may leave them unstated. This writes a method that
/// gives a copy with those filled in from the parameters.
/// </summary>
internal static class MeasureEmitter
{
    private const string CompilerServices = "global::System.Runtime.CompilerServices";

    /// <summary>Returns the instance on which to call the author's method.</summary>
    public static string Emit(CodeWriter code, TypeShell shell, FormulaBody formula)
    {
        Hyperparameter[] measured = [.. formula.Hyperparameters.Where(each => each.Measure is not null)];
        if (measured.Length == 0)
        {
            return "this";
        }

        string type = shell.FullName(shell.Levels.Count - 1);
        using (code.Block($"private {type} IkgCompleted(global::System.ReadOnlySpan<double> parameters, int dimension)"))
        {
            using (code.Block($"if ({string.Join(" && ", measured.Select(IsComplete))})"))
            {
                code.Line("return this;");
            }

            code.Line($"\nvar copy = ({type})this.MemberwiseClone();");
            string offset = formula.IsRadial ? "dimension" : "0";
            foreach (Hyperparameter each in formula.Hyperparameters)
            {
                if (each.Measure is { } measure)
                {
                    string target = measure.Owner.StartsWith("ref ", StringComparison.Ordinal) ? "ref copy" : "copy";
                    string value = each.IsArray ? $"parameters.Slice({offset}, dimension).ToArray()" : $"parameters[{offset}]";
                    code.Line($"IkgSet_{each.Member}({target}, {IsComplete(each)} ? {Own(each)} : {value});");
                }

                offset += !each.IsArray ? " + 1" : each.Measure is null ? $" + {Own(each)}!.Length" : " + dimension";
            }

            code.Line("return copy;");
        }

        foreach (Hyperparameter each in measured)
        {
            code.Line($"""

                [{CompilerServices}.UnsafeAccessor({CompilerServices}.UnsafeAccessorKind.Method, Name = "set_{each.Member}")]
                private static extern void IkgSet_{each.Member}(
                    {each.Measure!.Owner} target, {(each.IsArray ? "double[]" : "double")} value);
                """);
        }

        code.Line();
        return "IkgCompleted(parameters, x.Length)";
    }

    private static string Own(Hyperparameter each) => $"this.{Identifier(each.Member)}";

    private static string IsComplete(Hyperparameter each) =>
        each.IsArray ? $"global::Ikg.Formulas.FormulaSupport.IsStated({Own(each)}, dimension)" : $"{Own(each)} != 0";
}
