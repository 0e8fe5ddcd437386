using Ikg.Generators.Calculus;
using Ikg.Generators.Checks;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Emit.Formulas;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Lowering;

/// <summary>Runs the stages: lower, simplify, differentiate, print, and check the values.</summary>
internal static class FormulaCompiler
{
    public static FormulaResult Compile(FormulaTarget target, CancellationToken cancellation)
    {
        var report = new Report();
        try
        {
            return new FormulaResult(Compile(target, report, cancellation), new(report.Diagnostics));
        }
        catch (InsufficientExecutionStackException)
        {
            var tooLarge = DiagnosticInfo.Create(FormulaDiagnostics.TooLarge, target.Method.Locations[0], target.Method.Name);
            return new FormulaResult(null, new([tooLarge]));
        }
    }

    private static FormulaModel? Compile(FormulaTarget target, Report report, CancellationToken cancellation)
    {
        var access = new MemberAccess(target);
        LoweredFormula formula = new Lowerer(target, access, report, cancellation).Lower();
        if (report.HasErrors)
        {
            return null;
        }

        Node[] roots = Regrouping.Apply(formula.Value, formula.Failure);
        formula = formula with { Value = roots[0], Failure = roots[1] };
        var printer = new FormulaPrinter(formula, Derivatives.InPoint(formula.Value), Derivatives.InParameters(formula.Value));
        if (report.HasErrors)
        {
            return null;
        }

        string type = target.Type.FullName();
        string method = CSharpText.Identifier(target.Method.Name);
        KernelChecks.Run(target, report, cancellation);
        return new FormulaModel(
            target.Shape, target.Method.IsStatic ? type : null, method, new(access.Accessors), printer.Print(target.Shape, type));
    }
}
