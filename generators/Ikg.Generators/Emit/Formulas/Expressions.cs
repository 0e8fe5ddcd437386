using System.Globalization;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>The C# of one operation, given that of its arguments.</summary>
internal static class Expressions
{
    public static Code Scalar(Node node, Code[] a)
    {
        Code code = node.Op switch
        {
            Op.Parameter => Simple($"{Names.Parameters}[{a[0].Text}]"),
            Op.Coordinate => Simple($"{Names.Lanes}.Get({node.Text}[{a[0].Text}], lane)"),
            Op.ToReal => Simple($"(double){a[0].Operand}"),
            Op.Function => Simple(Fill(node.Text, a, operands: !node.Text.StartsWith("double.", StringComparison.Ordinal))),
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

        // A branch that is not taken may overflow, and the author's project may be a checked one.
        bool overflows = node is { Kind: ValueKind.Integer, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Negate };
        return overflows ? Simple($"unchecked({code.Text})") : code;

        Code Simple(string text) => new(text, node.Kind, false);

        Code Compound(string text) => new(text, node.Kind, false, true);
    }

    public static bool HasVectorForm(Node node, Precision precision, Func<Node, bool> isVarying) => node.Op switch
    {
        Op.Coordinate => !isVarying(node[0]),
        Op.Parameter or Op.Guarded => false,
        Op.Function => node.Function!.Vector is not null && precision <= node.Function.VectorMeets,
        _ => node.Kind != ValueKind.Integer || node.Op == Op.Select,
    };

    public static Code Vector(Node node, Code[] arguments)
    {
        Code[] a = [.. arguments.Select(argument => argument.AsVector)];
        return node.Op switch
        {
            Op.Coordinate => Simple($"{node.Text}[{arguments[0].Text}]"),
            Op.ToReal => a[0] with { Kind = node.Kind },
            Op.Function => Simple(Fill(node.Function!.Vector!, a, operands: false)),
            Op.Select when !arguments[0].IsVector => Compound($"{arguments[0].Operand} ? {a[1].Operand} : {a[2].Operand}"),
            Op.Select => Simple($"T.Select({a[0].Text}, {a[1].Text}, {a[2].Text})"),
            Op.UnlessZero => Simple($"T.Select(T.Equal({a[0].Text}, default), default, {a[1].Text})"),
            Op.Less => Simple($"T.LessThan({a[0].Text}, {a[1].Text})"),
            Op.LessOrEqual => Simple($"T.LessThanOrEqual({a[0].Text}, {a[1].Text})"),
            Op.Equal => Simple($"T.Equal({a[0].Text}, {a[1].Text})"),
            Op.Negate => Compound($"-{a[0].Operand}"),
            Op.Not => Compound($"~{a[0].Operand}"),
            _ => Compound($"{a[0].Operand} {Symbol(node.Op)} {a[1].Operand}"),
        };

        Code Simple(string text) => new(text, node.Kind, true);

        Code Compound(string text) => new(text, node.Kind, true, true);
    }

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
