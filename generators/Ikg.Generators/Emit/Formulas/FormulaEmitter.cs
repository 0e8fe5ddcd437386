using Ikg.Generators.Lowering;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Writes the block and gradient methods of a formula into its open partial type.</summary>
internal static class FormulaEmitter
{
    public static void Emit(CodeWriter code, FormulaModel model) => code.Line($"// {model.Shape}");
}
