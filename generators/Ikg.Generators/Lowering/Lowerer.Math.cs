using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private static bool IsMath(IMethodSymbol method) =>
        method.IsStatic
        && (method.ContainingType.SpecialType is SpecialType.System_Double or SpecialType.System_Int32
            || (method.DeclaringSyntaxReferences.IsEmpty
                && method.ContainingType.ToDisplayString() is "System.Math" or "System.Convert" or SpecialFunctions.Owner))
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None
            && (Symbols.KindOf(parameter.Type) is not null || (IsLong(parameter.Type) && TakesLongs(method))));

    /// <summary>Whether a function gives a long what it gives the equal double.</summary>
    private static bool TakesLongs(IMethodSymbol method) =>
        method.Name is "Abs" or "Min" or "Max" or "Clamp" or "Sign" or "ToDouble" or "ToInt32";

    private Value CallMath(IInvocationOperation call, Value[] values) => CallOnNumbers(call, values) switch
    {
        Scalar result when IsLong(call.Type) => ToLong(result.Node, call),
        var result => result,
    };

    /// <summary>The functions that are made of other operations are here; the rest are in <see cref="MathFunctions"/>.</summary>
    private Value CallOnNumbers(IInvocationOperation call, Value[] values)
    {
        IMethodSymbol method = call.TargetMethod;
        Node[] a = Nodes(method, values);
        string types = string.Concat(method.Parameters.Select(
            parameter =>
                parameter.Type.TypeKind == TypeKind.Enum ? 'e' : a[parameter.Ordinal].Kind == ValueKind.Real ? 'd' : 'i'));
        string signature = $"{method.Name}({types})";
        Node infinity = _graph.Real(double.PositiveInfinity);
        return signature switch
        {
            "Factorial(i)" or "FactorialLn(i)" => Factorial(),
            _ when method.ContainingType.Is(SpecialFunctions.Owner) => Apply(SpecialFunctions.Find(method.Name)),
            "ToDouble(d)" or "ToInt32(i)" when a[0].Kind != ValueKind.Boolean => a[0],
            "ToDouble(i)" => a[0].Kind == ValueKind.Boolean ? a[0].Select(_graph.Real(1), _graph.Real(0)) : _graph.ToReal(a[0]),
            "ToInt32(i)" => a[0].Select(_graph.Integer(1), _graph.Integer(0)),
            "ToInt32(d)" => Nearest(),
            "ToInt64(d)" => MathFunctions.Of("Round", a),

            // .NET defines these in just this way.
            "ExpM1(d)" or "Exp2M1(d)" or "Exp10M1(d)" => MathFunctions.Of(method.Name.Replace("M1", ""), a) - 1,
            "LogP1(d)" or "Log2P1(d)" or "Log10P1(d)" => MathFunctions.Of(method.Name.Replace("P1", ""), a[0] + 1),
            "AsinPi(d)" or "AcosPi(d)" or "AtanPi(d)" or "Atan2Pi(dd)" =>
                MathFunctions.Of(method.Name.Replace("Pi", ""), a) / _graph.Real(Math.PI),
            "DegreesToRadians(d)" => Math.PI * a[0] / _graph.Real(180),
            "RadiansToDegrees(d)" => 180 * a[0] / _graph.Real(Math.PI),
            "Abs(i)" => a[0].Below(a[0].Like(0)).Select(-a[0], a[0]),
            "Min(ii)" => a[0].Below(a[1]).Select(a[0], a[1]),
            "Max(ii)" => a[0].Below(a[1]).Select(a[1], a[0]),
            "Clamp(ddd)" or "Clamp(iii)" => Clamp(),
            "Sign(i)" => MathFunctions.Sign(a[0]),
            "Sign(d)" => Sign(),
            "IsEvenInteger(i)" => IsEven(),
            "IsOddInteger(i)" => !IsEven(),
            "IsNaN(d)" => !a[0].EqualTo(a[0]),
            "IsFinite(d)" => MathFunctions.Of("Abs", a[0]).Below(infinity),
            "IsInfinity(d)" => MathFunctions.Of("Abs", a[0]).EqualTo(infinity),
            "IsPositiveInfinity(d)" => a[0].EqualTo(infinity),
            "IsNegativeInfinity(d)" => a[0].EqualTo(-infinity),
            "IsInteger(d)" => (a[0] - MathFunctions.Of("Floor", a[0])).EqualTo(a[0].Like(0)),
            "SinCos(d)" => new Items(new([MathFunctions.Of("Sin", a[0]), MathFunctions.Of("Cos", a[0])])),
            "SinCosPi(d)" => new Items(new([MathFunctions.Of("SinPi", a[0]), MathFunctions.Of("CosPi", a[0])])),
            _ => Apply(MathFunctions.Find(signature)),
        };

        Value Apply(Function? function) => function is not null
            ? _graph.Apply(function, a)
            : Error(FormulaDiagnostics.NoBody, call.Syntax.GetLocation(), $"{method.ContainingType.Name}.{method.Name}");

        Node Factorial()
        {
            Node isDefined = a[0].Like(0).AtMost(a[0]);
            Require(isDefined, call, ": the number is negative");
            return _graph.Apply(SpecialFunctions.Find(method.Name)!, isDefined.Select(a[0], a[0].Like(0)));
        }

        Node Nearest()
        {
            Node whole = MathFunctions.Of("Round", a);
            Require(whole.Like(int.MinValue).AtMost(whole) & whole.AtMost(whole.Like(int.MaxValue)), call, ": it is no int");
            return _graph.Apply(ExactFunctions.ToInteger, whole);
        }

        Node Clamp()
        {
            Require(!a[2].Below(a[1]), call, ": the least value is above the greatest");
            return a[0].Kind == ValueKind.Real
                ? _graph.Apply(MathFunctions.Clamp, a)
                : a[0].Below(a[1]).Select(a[1], a[2].Below(a[0]).Select(a[2], a[0]));
        }

        Node Sign()
        {
            Require(a[0].EqualTo(a[0]), call, ": NaN has no sign");
            return _graph.Apply(ExactFunctions.ToInteger, MathFunctions.Sign(a[0]));
        }

        Node IsEven() => _graph.Apply(ExactFunctions.BitwiseAnd, a[0], a[0].Like(1)).EqualTo(a[0].Like(0));
    }
}
