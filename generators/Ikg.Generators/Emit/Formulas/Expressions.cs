using System.Globalization;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>The C# of one operation, given that of its arguments.</summary>
internal static class Expressions
{
    private const string Exact = "global::Ikg.Vectors.Exact";

    public static Code Scalar(Node node, Code[] a)
    {
        return node.Op switch
        {
            Op.Parameter => Simple($"{Names.Parameters}[{a[0].Text}]"),
            Op.Term when node.Kind == ValueKind.Integer =>
                Simple($"double.ConvertToIntegerNative<int>({node.Text}[{a[0].Text}])"),
            Op.Coordinate or Op.Term => Simple($"{node.Text}[{a[0].Text}]"),
            Op.ToReal => Simple($"(double){a[0].Operand}"),
            Op.Function => Simple(Fill(node.Text, a, operands: !IsCall(node.Text))),
            Op.Guarded when node.Arguments[a.Length - 1].Is(1) => Simple(Fill(node.Text, a, operands: true)),
            Op.Guarded => Compound($"{a[a.Length - 1].Operand} ? {Fill(node.Text, a, operands: true)} : default"),
            Op.Select => Compound($"{a[0].Operand} ? {a[1].Operand} : {a[2].Operand}"),
            Op.UnlessZero => Compound($"{a[0].Operand} == 0 ? 0.0 : {a[1].Operand}"),
            Op.Negate => Compound($"-{a[0].Operand}"),
            Op.Not => Compound($"!{a[0].Operand}"),

            // Comparing a variable with itself would raise a warning.
            Op.Equal when node[0] == node[1] => Compound($"!double.IsNaN({a[0].Text})"),
            Op.Less or Op.LessOrEqual when node[0] == node[1] => Compound($"{a[0].Operand} {Symbol(node.Op)} +{a[1].Operand}"),
            _ => Compound($"{a[0].Operand} {Symbol(node.Op)} {a[1].Operand}"),
        };

        Code Simple(string text) => new(text, node.Kind, false);

        Code Compound(string text) => new(text, node.Kind, false, true);
    }

    public static bool HasVectorForm(Node node, Func<Node, bool> isVector) => node.Op switch
    {
        Op.Coordinate => !isVector(node[0]),
        Op.Function or Op.Guarded => node.Function!.Vector is not null && node.Precision <= node.Function.VectorMeets
            && !node.Function.ScalarArguments.Any(index => isVector(node[index])),
        _ => true,
    };

    public static Code Vector(Node node, Code[] arguments)
    {
        Code[] a = [.. arguments.Select(argument => argument.AsVector)];
        return node.Op switch
        {
            Op.Coordinate or Op.Term => Simple($"{node.Text}[{arguments[0].Text}]"),
            Op.Parameter => Simple($"T.Gather({Names.Parameters}, {a[0].Text})"),
            Op.Add or Op.Subtract when node.Kind == ValueKind.Integer =>
                Simple($"{Exact}.Wrap({a[0].Operand} {Symbol(node.Op)} {a[1].Operand})"),
            Op.Negate when node.Kind == ValueKind.Integer => Simple($"{Exact}.Wrap(-{a[0].Operand})"),
            Op.Multiply or Op.Divide when node.Kind == ValueKind.Integer =>
                Simple($"{Exact}.{node.Op}({a[0].Text}, {a[1].Text})"),
            Op.ToReal => a[0] with { Kind = node.Kind },
            Op.Function or Op.Guarded => Simple(Fill(node.Function!.Vector!, [.. a.Select(AsTaken)], node.Op == Op.Guarded)),
            Op.Select when !arguments[0].IsVector => Compound($"{arguments[0].Operand} ? {a[1].Operand} : {a[2].Operand}"),
            Op.Select => Simple($"T.Select({a[0].Text}, {a[1].Text}, {a[2].Text})"),
            Op.UnlessZero => Simple($"T.UnlessZero({a[0].Text}, {a[1].Text})"),
            Op.Less => Simple($"T.LessThan({a[0].Text}, {a[1].Text})"),
            Op.LessOrEqual => Simple($"T.LessThanOrEqual({a[0].Text}, {a[1].Text})"),
            Op.Equal => Simple($"T.Equal({a[0].Text}, {a[1].Text})"),
            Op.Negate => Compound($"-{a[0].Operand}"),
            Op.Not => Compound($"~{a[0].Operand}"),
            _ => Compound($"{a[0].Operand} {Symbol(node.Op)} {a[1].Operand}"),
        };

        Code AsTaken(Code vector, int index) =>
            node.Function!.ScalarArguments.Contains(index) || node.Function.OverloadedArgument == index
                ? arguments[index]
                : vector;

        Code Simple(string text) => new(text, node.Kind, true);

        Code Compound(string text) => new(text, node.Kind, true, true);
    }

    private static bool IsCall(string format) => format.StartsWith("double.", StringComparison.Ordinal) && !format.Contains('*');

    private static string Fill(string format, Code[] arguments, bool operands) =>
        string.Format(CultureInfo.InvariantCulture, format, [.. arguments.Select(code => operands ? code.Operand : code.Text)]);

    private static string Symbol(Op op) => op switch
    {
        Op.Add => "+",
        Op.Subtract => "-",
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.Less => "<",
        Op.LessOrEqual => "<=",
        Op.Equal => "==",
        Op.And => "&",
        Op.Or => "|",
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
