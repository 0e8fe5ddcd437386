using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;
using Ikg.Generators.Model;
using Ikg.Generators.Staging;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Writes the members of the struct that evaluates a formula and its derivatives for one vector of points.</summary>
internal static class FormulaPrinter
{
    private const string Points = "scoped global::System.ReadOnlySpan<T> x, scoped global::System.ReadOnlySpan<T> y";
    private const string Gradient = "scoped global::System.Span<T> gradient";

    /// <summary>An unrolled loop has five copies of a method, which together must not exhaust the JIT's inlining.</summary>
    private const int MostInlined = 42;

    public static string Print(LoweredFormula formula, FormulaPlan plan, FormulaShape shape, string selfType)
    {
        var writer = new StructWriter(formula);
        if (plan is StagedPlan staged)
        {
            StagedPrinter.Print(writer, staged);
        }
        else if (shape == FormulaShape.RadialKernel)
        {
            PrintRadial(writer, (WholePlan)plan);
        }
        else
        {
            PrintFunction(writer, (WholePlan)plan);
        }

        return writer.Finish(plan.SettingsFailures, shape, selfType);
    }

    private static void PrintFunction(StructWriter writer, WholePlan plan)
    {
        Method(writer, $"T Value<T>({Points})", new(plan.Failures, Result: plan.Value));
        Method(writer, $"void AddGradient<T>(\n    {Points}, T weight, {Gradient})", new(plan.Failures, plan.InPoint.Output));
        Method(
            writer,
            $"void AddParameterGradient<T>(\n    {Points}, T weight, {Gradient})",
            new(plan.Failures, plan.InParameters.Output));
    }

    /// <summary>If s occurs only in exp(c s), the library's loops multiply by c as they scale the differences.</summary>
    private static void PrintRadial(StructWriter writer, WholePlan plan)
    {
        var value = new MethodPlan(plan.Failures, Result: plan.Value);
        IReadOnlyList<Node> nodes = GraphWalk.Reachable(value.Roots);
        writer.Property("static bool IsLipschitz", CSharpText.Literal(GraphWalk.Varying(value.Roots).All(IsLipschitz)));
        if (SoleUser(plan.Value.Graph.SquaredDistance) is { Op: Op.Multiply } product
            && product.Arguments.FirstOrDefault(factor => factor.IsConstant) is { } constant
            && SoleUser(product)?.Function == MathFunctions.Exp)
        {
            writer.Property("static double DistanceFactor", Code.Literal(constant).Text);
            BodyPrinter printer = writer.Start(value, MethodKind.OfPoints);
            printer.Body.Locals[product] = new Code("scaledDistance", ValueKind.Real, true);
            writer.Method("T Value<T>(T scaledDistance)", value, printer, MostInlined);
        }
        else
        {
            writer.Property("static double DistanceFactor", "1");
            Method(writer, "T Value<T>(T squaredDistance)", value);
        }

        Method(
            writer,
            $"T SlopeAndValue<T>(T squaredDistance, T weight, out T {Names.Correlation})",
            new(plan.Failures, Result: plan.InPoint.Slope, Correlation: plan.Value));
        writer.Forward("T Slope<T>(T squaredDistance, T weight)", "return SlopeAndValue(squaredDistance, weight, out _);");
        Method(
            writer,
            $"T AddParameterGradient<T>(T squaredDistance, T weight, {Gradient})",
            new(plan.Failures, plan.InParameters.Output, plan.InParameters.Slope));

        Node? SoleUser(Node used) =>
            nodes.Count(node => node.Inputs.Contains(used)) == 1 ? nodes.First(node => node.Inputs.Contains(used)) : null;
    }

    private static bool IsLipschitz(Node node) =>
        node.Op is Op.Input or Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.State or Op.Result
        || node.Function is { IsBounded: true } or { IsTrivial: true, Needs: < Precision.Exact }
        || node.Function == MathFunctions.Exp
        || (node.Function == MathFunctions.Sqrt && node[0].Op == Op.Input)
        || (node.Op == Op.Divide && node[1].IsConstant);

    private static void Method(StructWriter writer, string signature, MethodPlan plan) =>
        writer.Method(signature, plan, writer.Start(plan, MethodKind.OfPoints), MostInlined);
}
