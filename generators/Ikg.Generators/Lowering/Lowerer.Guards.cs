using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// Calls that only throw.
internal sealed partial class Lowerer
{
    /// <summary>Whether the compiler leaves the call out, with its arguments.</summary>
    private static bool IsOmitted(IInvocationOperation call)
    {
        object?[] symbols =
        [
            .. call.TargetMethod.GetAttributes().Where(each => each.AttributeClass.Is("System.Diagnostics.ConditionalAttribute"))
                .Select(each => each.ConstructorArguments.FirstOrDefault().Value),
        ];
        return symbols.Length > 0 && !call.Syntax.SyntaxTree.Options.PreprocessorSymbolNames.Any(symbols.Contains);
    }

    /// <summary>Lowers a guard; null if the call is none. Its message and parameter name are not needed.</summary>
    private Value? Guard(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method.Name != "Assert" && !method.Name.StartsWith("ThrowIf", StringComparison.Ordinal))
        {
            return null;
        }

        Dictionary<int, Node>? numbers = null;
        Node? holds = (method.ContainingType?.ToDisplayString(), method.Name) switch
        {
            ("System.Diagnostics.Debug" or "System.Diagnostics.Trace", "Assert") => Argument(0),
            ("System.ArgumentNullException", "ThrowIfNull") => !IsNull(Lower(Unboxed(Operand(0)))),
            ("System.ArgumentOutOfRangeException", var name) when Symbols.KindOf(method.Parameters.FirstOrDefault()?.Type)
                is ValueKind.Real or ValueKind.Integer => InRange(name, Argument(0)),
            _ => null,
        };
        return holds is null ? null : Require(holds, call, "");

        IOperation Operand(int ordinal) => call.Arguments.First(argument => argument.Parameter?.Ordinal == ordinal).Value;

        Node Argument(int ordinal) => (numbers ??= InOrderWritten())[ordinal];

        Dictionary<int, Node> InOrderWritten() => call.Arguments.Where(a => Symbols.KindOf(a.Parameter?.Type) is not null)
            .ToDictionary(a => a.Parameter!.Ordinal, a => Lower(a.Value, Symbols.KindOf(a.Parameter!.Type)!.Value));

        Node? InRange(string name, Node value) => name switch
        {
            "ThrowIfZero" => !value.EqualTo(value.Like(0)),
            "ThrowIfNegative" => !HasMinusSign(value),
            "ThrowIfNegativeOrZero" => !HasMinusSign(value) & !value.EqualTo(value.Like(0)),
            "ThrowIfLessThan" => !Precedes(value, Argument(1)),
            "ThrowIfGreaterThan" => !Precedes(Argument(1), value),
            "ThrowIfLessThanOrEqual" => Precedes(Argument(1), value),
            "ThrowIfGreaterThanOrEqual" => Precedes(value, Argument(1)),
            "ThrowIfEqual" => !Same(value, Argument(1)),
            "ThrowIfNotEqual" => Same(value, Argument(1)),
            _ => null,
        };
    }

    private static IOperation Unboxed(IOperation operation) =>
        operation is IConversionOperation { IsImplicit: true } boxed ? boxed.Operand : operation;

    /// <summary>−0 counts as negative, as it does for <c>double.IsNegative</c>.</summary>
    private static Node HasMinusSign(Node value) =>
        (value.Kind == ValueKind.Real ? MathFunctions.Of("CopySign", value.Like(1), value) : value).Below(value.Like(0));

    /// <summary>The order of <c>CompareTo</c>, which puts NaN first.</summary>
    private static Node Precedes(Node left, Node right) => left.Below(right) | (!left.EqualTo(left) & right.EqualTo(right));

    /// <summary><c>Equals</c>, which finds NaN equal to itself.</summary>
    private static Node Same(Node left, Node right) => left.EqualTo(right) | (!left.EqualTo(left) & !right.EqualTo(right));
}
