using Ikg.Generators.Calculus;
using Ikg.Generators.Discovery;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;
using Microsoft.CodeAnalysis.CSharp;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Writes the members of the struct that evaluates a formula and its derivatives for one vector of points.</summary>
internal sealed class FormulaPrinter(LoweredFormula formula, Derivatives inPoint, Derivatives inParameters)
{
    private const string CompilerServices = "global::System.Runtime.CompilerServices";
    private const string Points = "scoped global::System.ReadOnlySpan<T> x, scoped global::System.ReadOnlySpan<T> y";
    private const string Gradient = "scoped global::System.Span<T> gradient";

    private readonly HashSet<Node> _varying = GraphWalk.Varying(
        formula.Value, formula.Failure, inPoint.Gradient, inPoint.Slope, inParameters.Gradient, inParameters.Slope);

    private readonly PrecisionAnalysis _precision = new(formula.Value, formula.Failure);
    private readonly SharedValues _shared = new();
    private readonly Block _methods = new();

    public string Print(FormulaShape shape, string selfType)
    {
        if (shape == FormulaShape.RadialKernel)
        {
            RadialValue();
            Method("T Slope<T>(T squaredDistance, T weight)", null, inPoint.Slope);
            Method(
                $"T AddParameterGradient<T>(T squaredDistance, T weight, {Gradient})", inParameters.Gradient, inParameters.Slope);
        }
        else
        {
            Method($"T Value<T>({Points})", null, formula.Value);
            Method($"void AddGradient<T>(\n    {Points}, T weight, {Gradient})", inPoint.Gradient, null);
            Method($"void AddParameterGradient<T>(\n    {Points}, T weight, {Gradient})", inParameters.Gradient, null);
        }

        return string.Join("\n", Constructor(shape, selfType).Concat(_methods.Lines));
    }

    /// <summary>If s occurs only in exp(c s), the library's loops multiply by c as they scale the differences.</summary>
    private void RadialValue()
    {
        IReadOnlyList<Node> nodes = GraphWalk.Reachable([formula.Value, formula.Failure]);
        if (SoleUser(formula.Value.Graph.SquaredDistance) is { Op: Op.Multiply } product
            && product.Arguments.FirstOrDefault(factor => factor.IsConstant) is { } constant
            && SoleUser(product)?.Function == MathFunctions.Exp)
        {
            _methods.Lines.AddRange(["", $"public static double DistanceFactor => {Code.Literal(constant).Text};"]);
            Method("T Value<T>(T scaledDistance)", null, formula.Value, product);
        }
        else
        {
            _methods.Lines.AddRange(["", "public static double DistanceFactor => 1;"]);
            Method("T Value<T>(T squaredDistance)", null, formula.Value);
        }

        Node? SoleUser(Node used) =>
            nodes.Count(node => node.Inputs.Contains(used)) == 1 ? nodes.First(node => node.Inputs.Contains(used)) : null;
    }

    private void Method(string signature, Node? gradient, Node? result, Node? scaledDistance = null)
    {
        Node? failure = _varying.Contains(formula.Failure) ? formula.Failure : null;
        var printer = new BodyPrinter([.. new[] { failure, gradient, result }.OfType<Node>()], _varying, _precision, _shared);
        if (scaledDistance is not null)
        {
            printer.Body.Locals[scaledDistance] = new Code("scaledDistance", ValueKind.Real, true);
        }

        if (failure is not null)
        {
            PrintFailures(printer);
        }

        if (gradient is not null)
        {
            printer.Print(gradient);
        }

        if (result is not null)
        {
            printer.Body.Lines.Add($"return {printer.Print(result).AsVector.Text};");
        }

        // Either way the method skips the JIT's first tier, in which vector code is some fifty times slower.
        string option = printer.IsSmall ? "AggressiveInlining" : "AggressiveOptimization";
        _methods.Lines.AddRange(["", $"[{CompilerServices}.MethodImpl({CompilerServices}.MethodImplOptions.{option})]"]);
        _methods.Add($"public {signature}\n    where T : struct, global::Ikg.Vectors.IDoubleVector<T>", printer.Body.Lines);
    }

    private List<string> Constructor(FormulaShape shape, string selfType)
    {
        Node[] roots = [formula.ParameterCount, formula.Failure, .. _shared.Fields.Select(pair => pair.Node)];
        var printer = new BodyPrinter([.. roots.Where(root => !_varying.Contains(root))], _varying, _precision, null);
        List<string> lines = printer.Body.Lines;
        string lengthScales = shape == FormulaShape.RadialKernel ? "dimension" : "0";
        string count = printer.Print(formula.ParameterCount).Text;
        lines.Add($"{Names.Parameters} = {Names.Support}.Hyperparameters(parameters, {lengthScales}, {count});");
        if (!formula.Failure.Is(0) && !_varying.Contains(formula.Failure))
        {
            PrintFailures(printer);
        }

        foreach (var (node, field) in _shared.Fields)
        {
            lines.Add($"{field.Text} = {printer.Print(node).Text};");
        }

        var members = new Block();
        members.Lines.Add($"private readonly {selfType} {Names.Self};");
        members.Lines.Add($"private readonly global::System.ReadOnlySpan<double> {Names.Parameters};");
        members.Lines.AddRange(_shared.Fields.Select(pair => $"private readonly {pair.Field.Type} {pair.Field.Text};"));
        members.Lines.Add("");
        string alternative = shape == FormulaShape.CovariateFunction ? ", int alternative" : "";
        string parameters = $"{selfType} self, global::System.ReadOnlySpan<double> parameters, int dimension{alternative}";
        members.Add($"public {Names.Formula}({parameters})", [$"{Names.Self} = self;", .. lines]);
        return members.Lines;
    }

    private void PrintFailures(BodyPrinter printer)
    {
        Code failure = printer.Variable(formula.Failure);
        for (int number = 1; number <= formula.FailureMessages.Count; number++)
        {
            string fail =
                $"{Names.Support}.Fail({SymbolDisplay.FormatLiteral(formula.FailureMessages[number - 1], quote: true)});";
            if (!formula.Failure.IsConstant)
            {
                string test = failure.IsVector
                    ? $"T.Any(T.Equal({failure.Text}, T.Create({number})))"
                    : $"{failure.Text} == {number}";
                printer.Body.Add($"if ({test})", [fail]);
            }
            else if (formula.Failure.Is(number))
            {
                printer.Body.Lines.Add(fail);
            }
        }
    }
}
