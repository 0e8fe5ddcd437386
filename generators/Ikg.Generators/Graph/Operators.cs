namespace Ikg.Generators.Graph;

/// <summary>The values of the operators, with C#'s meaning for integers. A unary one ignores its right operand.</summary>
internal static class Operators
{
    public static double Evaluate(Op op, ValueKind kind, double left, double right) => (op, kind) switch
    {
        (Op.Add, ValueKind.Integer) => unchecked((int)left + (int)right),
        (Op.Subtract, ValueKind.Integer) => unchecked((int)left - (int)right),
        (Op.Multiply, ValueKind.Integer) => unchecked((int)left * (int)right),
        (Op.Divide, ValueKind.Integer) => unchecked((int)((long)left / (long)right)),
        (Op.Negate, ValueKind.Integer) => unchecked(-(int)left),
        (Op.Add, _) => left + right,
        (Op.Subtract, _) => left - right,
        (Op.Multiply, _) => left * right,
        (Op.Divide, _) => left / right,
        (Op.Negate, _) => -left,
        (Op.ToReal, _) => left,
        (Op.Less, _) => left < right ? 1 : 0,
        (Op.LessOrEqual, _) => left <= right ? 1 : 0,
        (Op.Equal, _) => left == right ? 1 : 0,
        (Op.And, _) => left * right,
        (Op.Or, _) => Math.Max(left, right),
        (Op.Not, _) => 1 - left,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
