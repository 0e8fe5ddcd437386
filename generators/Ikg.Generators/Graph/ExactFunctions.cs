namespace Ikg.Generators.Graph;

/// <summary>The operators of C# that are not worth a kind of node.</summary>
internal static class ExactFunctions
{
    public static readonly Function IntegerRemainder =
        Integer("{0} % {1}", (a, b) => (int)((long)a % b), "global::Ikg.Vectors.Exact.IntegerRemainder({0}, {1})");

    public static readonly Function BitwiseAnd = Integer("{0} & {1}", (a, b) => a & b);
    public static readonly Function BitwiseOr = Integer("{0} | {1}", (a, b) => a | b);
    public static readonly Function BitwiseXor = Integer("{0} ^ {1}", (a, b) => a ^ b);
    public static readonly Function ShiftLeft = Integer("{0} << {1}", (a, b) => a << b);
    public static readonly Function ShiftRight = Integer("{0} >> {1}", (a, b) => a >> b);
    public static readonly Function UnsignedShiftRight = Integer("{0} >>> {1}", (a, b) => a >>> b);

    /// <summary>The cast to int. It saturates on the runtime that plugins run on, though not on every compiler's host.</summary>
    public static readonly Function ToInteger = new("unchecked((int){0})", ValueKind.Integer)
    {
        Vector = "global::Ikg.Vectors.Exact.ToInteger({0})",
        Evaluate = a => double.IsNaN(a[0]) ? 0 : (int)Math.Max(int.MinValue, Math.Min(int.MaxValue, a[0])),
        IsExact = true,
        Needs = Precision.Exact,
    };

    public static readonly Function Remainder = new("({0} % {1})")
    {
        Vector = "global::Ikg.Vectors.Exact.Remainder({0}, {1})",
        Evaluate = a => a[0] % a[1],
        IsExact = true,
        Needs = Precision.Exact,
        Partials = [f => f.Like(1), f => (f - f[0]) / f[1]],
    };

    private static Function Integer(string scalar, Func<int, int, int> evaluate, string? vector = null) =>
        new($"({scalar})", ValueKind.Integer) { Vector = vector, Evaluate = a => evaluate((int)a[0], (int)a[1]), IsExact = true };
}
