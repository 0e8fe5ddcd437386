using Ikg.Generators.Model;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// Writes a formula into its open partial type: a struct with the code for one vector of points, and interface methods that
/// hand that struct to the library's block loops.
/// </summary>
internal static class FormulaEmitter
{
    private const string Values = "global::System.ReadOnlySpan<double>";
    private const string Parameters = Values + " parameters";
    private const string Weights = Values + " weights";
    private const string X = Values + " x";
    private const string Y = Values + " y";
    private const string Result = "global::System.Span<double> result";
    private const string Gradient = "global::System.Span<double> gradient";
    private const string Rows = "global::Ikg.PointBlock rows";
    private const string Columns = "global::Ikg.PointBlock columns";
    private const string Points = "global::Ikg.PointBlock points";
    private const string Stride = "int stride";
    private const string Alternative = "int alternative";

    public static void Emit(CodeWriter code, FormulaModel model, string instance)
    {
        string method = $"{model.StaticOwner ?? instance}.{model.Method}";
        if (model.Shape == FormulaShape.CovariateFunction)
        {
            EmitCovariateFunction(code, method);
        }
        else
        {
            EmitKernel(code, model, method);
        }

        foreach (string accessor in model.Accessors)
        {
            code.Line(accessor);
            code.Line();
        }

        string contract = model.Shape switch
        {
            FormulaShape.RadialKernel => "IRadialFormula",
            FormulaShape.GeneralKernel => "IStagedFormula",
            _ => "IPointFormula",
        };
        using (code.Block($"private readonly ref struct {Names.Formula} : global::Ikg.Formulas.{contract}"))
        {
            code.Line(model.Members);
        }
    }

    private static void EmitKernel(CodeWriter code, FormulaModel model, string method)
    {
        bool radial = model.Shape == FormulaShape.RadialKernel;
        string blocks = radial ? "RadialBlocks" : "StagedBlocks";
        string scales = radial ? "parameters, " : "";
        code.Line($"bool global::Ikg.IKernel.IsRadial => {(radial ? "true" : "false")};");
        code.Line();
        Method(code, "double global::Ikg.IKernel.EvaluateAsWritten", [Parameters, X, Y],
            $"{method}({(radial ? $"{Names.Support}.Distance(parameters, x, y)" : "x, y")})");
        Block(
            "Evaluate", [Parameters, Rows, Columns, Result, Stride], "rows.Dimension", $"{scales}rows, columns, result, stride");
        Block("EvaluateDiagonal", [Parameters, Points, Result], "points.Dimension", "points, result");
        Block("AddWeightedRows", [Parameters, Rows, Weights, Columns, Result], "rows.Dimension",
            $"{scales}rows, weights, columns, result");
        Block("AddGradient", [Parameters, X, Points, Weights, Gradient], "x.Length", $"{scales}x, points, weights, gradient");
        Block("AddParameterGradient", [Parameters, Rows, Columns, Weights, Stride, Gradient], "rows.Dimension",
            $"{(radial ? "parameters" : "parameters.Length")}, rows, columns, weights, stride, gradient");

        void Block(string name, string[] parameters, string dimension, string arguments) =>
            Method(code, $"void global::Ikg.IKernel.{name}", parameters, Run(blocks, name, dimension, arguments));
    }

    private static void EmitCovariateFunction(CodeWriter code, string method)
    {
        Method(
            code, "double global::Ikg.ICovariateFunction.EvaluateAsWritten", [Alternative, X], $"{method}(alternative, x)");
        Block("void", "Evaluate", [Points, Result], "points.Dimension", "points, result");
        Block("double", "EvaluateWithGradient", [X, Gradient], "x.Length", "x, gradient");
        Block("void", "AddParameterGradient", [Points, Weights, Gradient], "points.Dimension",
            "parameters, points, weights, gradient");

        void Block(string type, string name, string[] parameters, string dimension, string arguments) => Method(
            code,
            $"{type} global::Ikg.ICovariateFunction.{name}",
            [Parameters, Alternative, .. parameters],
            Run("PointBlocks", name, $"{dimension}, alternative", arguments));
    }

    private static string Run(string blocks, string method, string setup, string arguments) =>
        $"global::Ikg.Formulas.{blocks}<{Names.Formula}>.{method}(\n"
        + $"        new {Names.Formula}(this, parameters, {setup}), {arguments})";

    private static void Method(CodeWriter code, string header, string[] parameters, string body)
    {
        code.Line($"{header}(\n    {string.Join(",\n    ", parameters)}) =>\n    {body};");
        code.Line();
    }
}
