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
    private const string Scalar = "IkgScalar";

    public static void Emit(CodeWriter code, FormulaModel model, string type, string instance)
    {
        string method = $"{model.StaticOwner ?? instance}.{model.Method}";
        if (model.Shape == FormulaShape.CovariateFunction)
        {
            EmitCovariateFunction(code, model, method);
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

        if (model.HasScalarValues)
        {
            EmitScalarCall(code, model, type);
        }

        string contract = model.Shape switch
        {
            FormulaShape.RadialKernel => "IFusedRadialFormula",
            FormulaShape.GeneralKernel => "IFusedStagedFormula",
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
            $"{method}({Arguments(model.Shape, "")})");
        OfValues("Evaluate", [Parameters, Rows, Columns, Result, Stride], "rows", scales, "rows, columns, result, stride");
        OfValues("EvaluateDiagonal", [Parameters, Points, Result], "points", "", "points, result");
        OfValues(
            "AddWeightedRows", [Parameters, Rows, Weights, Columns, Result], "rows", scales, "rows, weights, columns, result");
        Block("AddGradient", [Parameters, X, Points, Weights, Gradient], "x.Length", $"{scales}x, points, weights, gradient");
        Block("AddParameterGradient", [Parameters, Rows, Columns, Weights, Stride, Gradient], "rows.Dimension",
            $"{(radial ? "parameters" : "parameters.Length")}, rows, columns, weights, stride, gradient");
        if (!model.HasScalarValues)
        {
            Method(
                code,
                "void global::Ikg.IKernel.EvaluateWithGradient",
                [Parameters, Rows, Columns, Weights, Result, Stride, Gradient + "s"],
                $"global::Ikg.Formulas.FusedBlocks.{(radial ? "Radial" : "General")}(\n        new {Names.Formula}"
                + $"(this, parameters, rows.Dimension), {scales}rows, columns, weights, result, stride, gradients)");
        }

        void OfValues(string name, string[] parameters, string points, string first, string arguments) => Method(
            code,
            $"void global::Ikg.IKernel.{name}",
            parameters,
            model.HasScalarValues
                ? RunScalar(name.Replace("Diagonal", ""), $"{points}.Dimension, 0", arguments)
                : Run(blocks, name, $"{points}.Dimension", first + arguments));

        void Block(string name, string[] parameters, string dimension, string arguments) =>
            Method(code, $"void global::Ikg.IKernel.{name}", parameters, Run(blocks, name, dimension, arguments));
    }

    private static void EmitCovariateFunction(CodeWriter code, FormulaModel model, string method)
    {
        Method(code, "double global::Ikg.ICovariateFunction.EvaluateAsWritten", [Alternative, X],
            $"{method}({Arguments(model.Shape, "")})");
        string withGradient = Vector("EvaluateWithGradient", "x.Length", "x, gradient");
        Block("void", "Evaluate", [Points, Result], model.HasScalarValues
            ? RunScalar("Evaluate", "points.Dimension, alternative", "points, result")
            : Vector("Evaluate", "points.Dimension", "points, result"));

        // The struct's own value is then 0.
        Block("double", "EvaluateWithGradient", [X, Gradient], model.HasScalarValues
            ? $"{RunScalar("Value", "x.Length, alternative", "x")}\n    + {withGradient}"
            : withGradient);
        Block("void", "AddParameterGradient", [Points, Weights, Gradient],
            Vector("AddParameterGradient", "points.Dimension", "parameters, points, weights, gradient"));

        void Block(string type, string name, string[] parameters, string body) =>
            Method(code, $"{type} global::Ikg.ICovariateFunction.{name}", [Parameters, Alternative, .. parameters], body);

        static string Vector(string name, string dimension, string arguments) =>
            Run("PointBlocks", name, $"{dimension}, alternative", arguments);
    }

    private static void EmitScalarCall(CodeWriter code, FormulaModel model, string type) => code.Line($$"""
        private readonly ref struct {{Scalar}}({{type}} self, {{Parameters}}, int dimension, int alternative)
            : global::Ikg.Formulas.IScalarFormula
        {
            private readonly {{type}} _self = ({{type}}){{Names.Support}}.Fitted(self, parameters, dimension)!;
            private readonly {{Values}} _parameters = parameters;
            private readonly int _alternative = alternative;

            public global::Ikg.IFormula Plugin => _self;

            public double Value(scoped {{X}}, scoped {{Y}}) =>
                {{model.StaticOwner ?? "_self"}}.{{model.Method}}({{Arguments(model.Shape, "_")}});
        }

        """);

    /// <summary>Those of the author's method; <paramref name="prefix"/> starts the name of any but a point.</summary>
    private static string Arguments(FormulaShape shape, string prefix) => shape switch
    {
        FormulaShape.RadialKernel => $"{Names.Support}.Distance({prefix}parameters, x, y)",
        FormulaShape.GeneralKernel => "x, y",
        _ => $"{prefix}alternative, x",
    };

    private static string RunScalar(string method, string setup, string arguments) =>
        $"global::Ikg.Formulas.ScalarBlocks<{Scalar}>.{method}(\n        new {Scalar}(this, parameters, {setup}), {arguments})";

    private static string Run(string blocks, string method, string setup, string arguments) =>
        $"global::Ikg.Formulas.{blocks}<{Names.Formula}>.{method}(\n"
        + $"        new {Names.Formula}(this, parameters, {setup}), {arguments})";

    private static void Method(CodeWriter code, string header, string[] parameters, string body)
    {
        code.Line($"{header}(\n    {string.Join(",\n    ", parameters)}) =>\n    {body};");
        code.Line();
    }
}
