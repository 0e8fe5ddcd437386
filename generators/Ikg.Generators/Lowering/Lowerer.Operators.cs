using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private Value Binary(IBinaryOperation binary)
    {
        IOperation? tested = IsNullLiteral(binary.RightOperand) ? binary.LeftOperand
            : IsNullLiteral(binary.LeftOperand) ? binary.RightOperand
            : null;
        if (tested is not null && binary.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals)
        {
            Node isNull = IsNull(Lower(Unboxed(tested)));
            return binary.OperatorKind == BinaryOperatorKind.Equals ? isNull : !isNull;
        }

        Value left = Lower(binary.LeftOperand);
        return binary.OperatorKind switch
        {
            _ when binary.OperatorMethod is not null => left == Value.Invalid ? left : UserOperator(binary),
            BinaryOperatorKind.ConditionalAnd =>
                Branch(AsNode(left, ValueKind.Boolean), () => Lower(binary.RightOperand), () => _graph.False),
            BinaryOperatorKind.ConditionalOr =>
                Branch(AsNode(left, ValueKind.Boolean), () => _graph.True, () => Lower(binary.RightOperand)),
            _ when Symbols.KindOf(binary.LeftOperand.Type) is null && !IsLong(binary.LeftOperand.Type) =>
                left == Value.Invalid ? left : Unsupported(binary, UseKnownTypes),
            _ => Binary(binary, binary.OperatorKind, left, Lower(binary.RightOperand)),
        };
    }

    private Value UserOperator(IOperation operation) =>
        Unsupported(operation, "a user-defined operator is not compiled; call a method that takes and returns numbers");

    private Value Compare(ITupleBinaryOperation comparison)
    {
        Node equal = AreEqual(Lower(comparison.LeftOperand), Lower(comparison.RightOperand));
        return comparison.OperatorKind == BinaryOperatorKind.Equals ? equal : !equal;

        Node AreEqual(Value left, Value right) => left is Items first && right is Items second
            ? first.Values.Zip(second.Values, AreEqual).Aggregate((all, next) => all & next)
            : AsNode(Binary(comparison, BinaryOperatorKind.Equals, left, right), ValueKind.Boolean);
    }

    private Value Binary(IOperation operation, BinaryOperatorKind kind, Value leftValue, Value rightValue)
    {
        if (leftValue == Value.Invalid || rightValue == Value.Invalid)
        {
            return Value.Invalid;
        }

        if (leftValue == Value.Nothing || rightValue == Value.Nothing)
        {
            return Value.Nothing;
        }

        if (leftValue is LongInteger whole && rightValue is LongInteger or Scalar)
        {
            return LongBinary(operation, kind, whole.Node, (rightValue as Scalar)?.Node ?? LongNode(rightValue));
        }

        if (leftValue is not Scalar { Node: var a } || rightValue is not Scalar { Node: var b } || a.Kind != b.Kind)
        {
            return Unsupported(operation, UseKnownTypes);
        }

        return (kind, a.Kind) switch
        {
            (BinaryOperatorKind.Equals, _) => a.EqualTo(b),
            (BinaryOperatorKind.NotEquals, _) or (BinaryOperatorKind.ExclusiveOr, ValueKind.Boolean) => !a.EqualTo(b),
            (BinaryOperatorKind.And, ValueKind.Boolean) => a & b,
            (BinaryOperatorKind.Or, ValueKind.Boolean) => a | b,
            (_, ValueKind.Boolean) => Error(FormulaDiagnostics.Unresolved, operation),
            (BinaryOperatorKind.LessThan, _) => a.Below(b),
            (BinaryOperatorKind.LessThanOrEqual, _) => a.AtMost(b),
            (BinaryOperatorKind.GreaterThan, _) => b.Below(a),
            (BinaryOperatorKind.GreaterThanOrEqual, _) => b.AtMost(a),
            (BinaryOperatorKind.Add, _) => a + b,
            (BinaryOperatorKind.Subtract, _) => a - b,
            (BinaryOperatorKind.Multiply, _) => a * b,
            (BinaryOperatorKind.Divide, ValueKind.Real) => a / b,
            (BinaryOperatorKind.Remainder, ValueKind.Real) => _graph.Apply(ExactFunctions.Remainder, a, b),
            (_, ValueKind.Real) => Error(FormulaDiagnostics.Unresolved, operation),
            (BinaryOperatorKind.Divide, _) => a / Divisor(b, operation),
            (BinaryOperatorKind.Remainder, _) => _graph.Apply(ExactFunctions.IntegerRemainder, a, Divisor(b, operation)),
            (BinaryOperatorKind.And, _) => _graph.Apply(ExactFunctions.BitwiseAnd, a, b),
            (BinaryOperatorKind.Or, _) => _graph.Apply(ExactFunctions.BitwiseOr, a, b),
            (BinaryOperatorKind.ExclusiveOr, _) => _graph.Apply(ExactFunctions.BitwiseXor, a, b),
            (BinaryOperatorKind.LeftShift, _) => _graph.Apply(ExactFunctions.ShiftLeft, a, b),
            (BinaryOperatorKind.RightShift, _) => _graph.Apply(ExactFunctions.ShiftRight, a, b),
            (BinaryOperatorKind.UnsignedRightShift, _) => _graph.Apply(ExactFunctions.UnsignedShiftRight, a, b),
            _ => Refuse(operation),
        };
    }

    /// <summary>A division in a branch that is not taken still runs, so it must not throw.</summary>
    private Node Divisor(Node divisor, IOperation operation)
    {
        Node isZero = divisor == _graph.Dimension ? _graph.False : divisor.EqualTo(divisor.Like(0));
        Require(!isZero, operation, ": an integer is divided by 0");
        return isZero.Select(divisor.Like(1), divisor);
    }

    private Value Unary(IUnaryOperation unary)
    {
        Value operand = Lower(unary.Operand);
        return unary.OperatorMethod is not null && operand != Value.Invalid ? UserOperator(unary)
            : operand is LongInteger whole && unary.OperatorKind == UnaryOperatorKind.Minus ? Whole(-whole.Node)
            : operand is not Scalar { Node: var a } || Symbols.KindOf(unary.Type) != a.Kind
            ? (operand == Value.Invalid || operand == Value.Nothing ? operand : Unsupported(unary, UseKnownTypes))
            : (unary.OperatorKind, a.Kind) switch
            {
                (UnaryOperatorKind.Plus, _) => a,
                (UnaryOperatorKind.Minus, _) => -a,
                (UnaryOperatorKind.Not, ValueKind.Boolean) => !a,
                (UnaryOperatorKind.BitwiseNegation, ValueKind.Integer) => -1 - a,
                _ => Refuse(unary),
            };
    }

    private Value Conversion(IConversionOperation conversion)
    {
        Value operand = Lower(conversion.Operand);
        ITypeSymbol? from = conversion.Operand.Type, to = conversion.Type;
        if (operand == Value.Invalid || operand == Value.Nothing || conversion.Conversion.IsIdentity)
        {
            return operand;
        }

        if (!conversion.Conversion.Exists || to is null)
        {
            return Error(FormulaDiagnostics.Unresolved, conversion);
        }

        if (conversion.IsTryCast || conversion.OperatorMethod is { } method && !Symbols.IsSpan(method.ContainingType))
        {
            return Unsupported(conversion, UseKnownTypes);
        }

        return Each(operand, value => (value, Symbols.KindOf(to)) switch
        {
            (Scalar { Node.Kind: ValueKind.Real } real, ValueKind.Integer) => _graph.Apply(ExactFunctions.ToInteger, real.Node),
            (Scalar number, _) when IsLong(to) => ToLong(number.Node, conversion),
            (Stored number, _) when IsLong(to) && FitsDouble(from) =>
                ToLong(number.Read("(double){0}", ValueKind.Real), conversion),
            (LongInteger whole, ValueKind.Integer) => ToInt(whole),
            (Scalar or LongInteger, not null) => Widen(value, to),
            (Stored nullable, not null) when Symbols.IsNullableValue(from) && Symbols.Same(Symbols.ElementType(from!), to) =>
                NullableValue(nullable, conversion),
            (Stored number, { } kind) when conversion.Conversion.IsNumeric =>
                number.Read($"unchecked(({to.FullName()}){{0}})", kind),
            (ScratchArray, null) when Symbols.IsSpan(to) => value,
            (Items, _) when to.IsTupleType => Widen(value, to),
            (not Scalar, null) when Symbols.CountProperty(to) is not null
                && (from is null || Symbols.CountProperty(from) is not null) => value,
            (Stored, null) when conversion.Conversion is { IsReference: true, IsImplicit: true } => value,
            _ => Unsupported(conversion, UseKnownTypes),
        });
    }

    /// <summary>The implicit conversion of a number to a wider type, alone or within a tuple.</summary>
    private Value Widen(Value value, ITypeSymbol? type) => value switch
    {
        Scalar { Node.Kind: ValueKind.Integer } integer when Symbols.KindOf(type) == ValueKind.Real =>
            _graph.ToReal(integer.Node),
        Scalar { Node.Kind: ValueKind.Integer } integer when IsLong(type) => new LongInteger(_graph.ToReal(integer.Node)),
        LongInteger whole when Symbols.KindOf(type) == ValueKind.Real => whole.Node,
        Scalar scalar when Symbols.KindOf(type) != scalar.Node.Kind =>
            Error(FormulaDiagnostics.Unsupported, _target.Method.Locations[0], type?.Name ?? "", UseKnownTypes),
        Items items when type is INamedTypeSymbol { IsTupleType: true } tuple =>
            new Items(new(items.Values.Zip(tuple.TupleElements, (item, element) => Widen(item, element.Type)))),
        _ => value,
    };

    private Value Coalesce(ICoalesceOperation coalesce)
    {
        Value value = Lower(coalesce.Value);
        return Branch(IsNull(value), () => Lower(coalesce.WhenNull), () => Each(value, present =>
            present is Stored stored && Symbols.IsNullableValue(stored.Type)
                ? Widen(NullableValue(stored, coalesce), coalesce.Type)
                : present));
    }

    private static bool IsNullLiteral(IOperation operation) =>
        operation.ConstantValue is { HasValue: true, Value: null }
            || (operation is IConversionOperation cast && IsNullLiteral(cast.Operand));
}
