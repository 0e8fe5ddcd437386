using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Lowering;
using Ikg.Generators.Model;

namespace Ikg.Generators.Checks;

/// <summary>Evaluates a kernel at its default settings and reports what is plainly wrong. In any doubt it is silent.</summary>
internal static class KernelChecks
{
    public static void Run(FormulaTarget target, Report report, CancellationToken cancellation)
    {
        if (target.Shape == FormulaShape.CovariateFunction)
        {
            return;
        }

        var obstacles = new Report();
        try
        {
            var lowerer = new Lowerer(target, new MemberAccess(target), obstacles, cancellation) { AtDefaults = true };
            var kernel = new Interpreter(lowerer.Lower(), cancellation);
            Finding? finding = obstacles.HasErrors ? null
                : target.Shape == FormulaShape.RadialKernel ? RadialChecks.Find(kernel)
                : CovarianceChecks.Find(kernel);
            if (finding is not null && kernel.IsReliable)
            {
                report.Add(finding.Descriptor, target.Method.Locations[0], target.Type.Name, finding.Text);
            }
        }
        catch (InsufficientExecutionStackException)
        {
            // The defaults are too large to follow, or are defined by each other; the formula itself has compiled.
        }
    }
}
