using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// A lane holds a long as a double. Where that could lose a digit, generated code throws rather than give another number.
internal sealed partial class Lowerer
{
    private const string Inexact = ": a formula computes with longs only up to 2^53; scale the value down";
    private const double EveryInteger = 1L << 53, LongRange = -(double)long.MinValue, IntRange = 1L << 32;

    private static bool IsLong(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Int64;

    private static bool FitsDouble(ITypeSymbol? type) =>
        type?.SpecialType is (>= SpecialType.System_SByte and <= SpecialType.System_UInt32) or SpecialType.System_Single;

    private static Node IsSmaller(Node value, double size) => MathFunctions.Of("Abs", value).Below(value.Like(size));

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static LongInteger Whole(Node value) => new(value + 0);

    private Node LongNode(Value value) => (value as LongInteger)?.Node ?? AsNode(value, ValueKind.Real);

    private Value LongConstant(long value, IOperation constant) => (long)(double)value == value && value != long.MaxValue
        ? new LongInteger(_graph.Real(value))
        : Unsupported(constant, "a formula computes with longs only up to 2^53");

    private Value SettleLong(Value value, IOperation use) => Each(value, item =>
    {
        if (item is not Stored stored || !IsLong(stored.Type))
        {
            return item;
        }

        Require(!stored.Read("({0} == long.MaxValue || unchecked((long)(double){0}) != {0})", ValueKind.Boolean), use, Inexact);
        return new LongInteger(stored.Read("(double){0}", ValueKind.Real));
    });

    private LongInteger ToLong(Node value, IOperation cast)
    {
        if (value.Kind == ValueKind.Integer)
        {
            return new(_graph.ToReal(value));
        }

        Node number = value.EqualTo(value).Select(MathFunctions.Of("Truncate", value), value.Like(0));
        Require(IsSmaller(number, LongRange), cast, Inexact);
        return Whole(number);
    }

    /// <summary>The cast to int keeps the lowest 32 bits.</summary>
    private Node ToInt(LongInteger value)
    {
        Node range = _graph.Real(IntRange), low = _graph.Apply(ExactFunctions.Remainder, value.Node, range);
        return _graph.Apply(ExactFunctions.ToInteger, low - (range * MathFunctions.Of("Floor", (low / range) + 0.5)));
    }

    private Value LongBinary(IOperation operation, BinaryOperatorKind kind, Node a, Node b)
    {
        return kind switch
        {
            BinaryOperatorKind.Add => Checked(a + b),
            BinaryOperatorKind.Subtract => Checked(a - b),
            BinaryOperatorKind.Multiply => Checked(a * b),
            BinaryOperatorKind.Remainder => Whole(Remainder()),
            BinaryOperatorKind.Divide => Quotient(),
            BinaryOperatorKind.And or BinaryOperatorKind.Or or BinaryOperatorKind.ExclusiveOr
                or BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift or BinaryOperatorKind.UnsignedRightShift =>
                Unsupported(operation, "cast to int to work on bits"),
            _ => Binary(operation, kind, a, b),
        };

        LongInteger Checked(Node result)
        {
            Require(IsSmaller(result, EveryInteger), operation, Inexact);
            return Whole(result);
        }

        Node Remainder() => _graph.Apply(ExactFunctions.Remainder, a, Divisor(b, operation));

        // A dividend beyond 2^53, such as a time in nanoseconds, is off by so little that a small quotient rounds to the truth.
        LongInteger Quotient()
        {
            Node quotient = MathFunctions.Of("Round", (a - Remainder()) / b);
            Require(IsSmaller(a, EveryInteger) | IsSmaller(quotient, EveryInteger / 8), operation, Inexact);
            return Whole(quotient);
        }
    }
}
