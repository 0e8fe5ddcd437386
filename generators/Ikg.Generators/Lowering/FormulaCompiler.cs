using Ikg.Generators.Discovery;

namespace Ikg.Generators.Lowering;

/// <summary>Turns an author's scalar method into a model that holds no symbols.</summary>
internal static class FormulaCompiler
{
    public static FormulaResult Compile(FormulaTarget target, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new FormulaResult(new FormulaModel(target.Shape), default);
    }
}
