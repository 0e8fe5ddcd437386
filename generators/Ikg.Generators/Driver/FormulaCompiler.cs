using Ikg.Generators.Checks;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Emit.Formulas;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;
using Ikg.Generators.Model;
using Ikg.Generators.Simplification;
using Ikg.Generators.Staging;

namespace Ikg.Generators.Driver;

/// <summary>Runs a formula's stages: lower, simplify, stage and differentiate, check the values, and print.</summary>
internal static class FormulaCompiler
{
    /// <summary>The compiled formula; null if it is not in the language. Its values may fail their checks.</summary>
    public static FormulaModel? Compile(FormulaTarget target, bool alwaysVectors, Report report, CancellationToken cancellation)
    {
        try
        {
            return RunStages(target, alwaysVectors, report, cancellation);
        }
        catch (InsufficientExecutionStackException)
        {
            report.Add(FormulaDiagnostics.TooLarge, target.Method.Locations[0], target.Method.Name);
            return null;
        }
    }

    private static FormulaModel? RunStages(
        FormulaTarget target, bool alwaysVectors, Report report, CancellationToken cancellation)
    {
        var access = new MemberAccess(target);
        LoweredFormula formula = new Lowerer(target, access, report, cancellation).Lower();
        if (report.HasErrors)
        {
            return null;
        }

        PrecisionAnalysis.Mark(formula.Value, formula.Failure, target.Kind);
        Node[] roots = Regrouping.Apply(formula.Value, formula.Failure);
        formula = formula with { Value = roots[0], Failure = roots[1] };

        // Differentiation reports a derivative that is not declared.
        FormulaPlan plan = Plan(formula, target.Shape);
        if (report.HasErrors)
        {
            return null;
        }

        // The author's method needs an instance with the fitted values, and does its own throwing.
        bool isScalar = target.Type.IsReferenceType && target.Hyperparameters.All(fitted => fitted.Setter is not null)
            && !alwaysVectors && !Profitability.IsWorthVectors(formula, plan);
        if (isScalar)
        {
            plan = Plan(formula with { Failure = formula.Failure.Like(0) }, target.Shape).WithoutValues(formula.Value.Like(0));
        }

        KernelChecks.Run(target, report, cancellation);
        string type = target.Type.FullName();
        return new FormulaModel(
            target.Shape,
            target.Method.IsStatic ? type : null,
            CSharpText.Identifier(target.Method.Name),
            new(access.Accessors),
            FormulaPrinter.Print(formula, plan, target.Shape, type),
            formula.CallsDeclaredFunctions,
            isScalar);
    }

    private static FormulaPlan Plan(LoweredFormula formula, FormulaShape shape) =>
        shape == FormulaShape.GeneralKernel ? KernelStaging.Plan(formula) : WholePlan.Of(formula);
}
