using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

/// <summary>Reads a method marked <c>[Derivative]</c> or <c>[Opaque]</c>, which generated code calls as it is.</summary>
internal static class DeclaredFunction
{
    private const string Derivative = "Ikg.DerivativeAttribute";

    public static bool IsDeclared(IMethodSymbol method) =>
        Attributes(method, Derivative).Concat(Attributes(method, "Ikg.OpaqueAttribute")).Any();

    public static Function? Read(IInvocationOperation call, MemberAccess access, Report report)
    {
        IMethodSymbol method = call.TargetMethod;
        Location spot = call.Syntax.GetLocation();
        if (!IsCallable(method))
        {
            const string Rule =
                "it must be a static method, not generic or local, that takes and returns double, int or bool by value";
            report.Add(FormulaDiagnostics.BadDeclaration, spot, method.Name, Rule);
            return null;
        }

        var slopes = new IMethodSymbol?[method.Parameters.Length];
        foreach (AttributeData attribute in Attributes(method, Derivative))
        {
            string?[] names = [.. attribute.ConstructorArguments.Select(argument => argument.Value as string), null, null];
            IParameterSymbol? parameter = method.Parameters.FirstOrDefault(p => p.Name == names[0] && IsDouble(p.Type));
            IMethodSymbol? slope = method.ContainingType.GetMembers(names[1] ?? "").OfType<IMethodSymbol>().FirstOrDefault(
                candidate => IsCallable(candidate) && IsDouble(candidate.ReturnType)
                    && Types(candidate).SequenceEqual(Types(method)));
            if (parameter is null || slope is null || slopes[parameter.Ordinal] is not null)
            {
                report.Add(
                    FormulaDiagnostics.BadDeclaration,
                    attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? spot,
                    method.Name,
                    parameter is null ? $"it has no double parameter '{names[0]}'"
                    : slope is null
                        ? $"'{names[1]}' must be a static method of the same type, with the same parameters, that returns double"
                    : $"the derivative in '{names[0]}' is declared twice");
                return null;
            }

            slopes[parameter.Ordinal] = slope;
        }

        if (slopes.Prepend(method).FirstOrDefault(used => used is not null && !access.CanName(used)) is { } hidden)
        {
            report.Add(FormulaDiagnostics.Inaccessible, spot, hidden.Name, access.PluginName);
            return null;
        }

        return new Function(Format(method), Symbols.KindOf(method.ReturnType)!.Value) { Partials = [.. slopes.Select(Partial)] };

        // A missing derivative is a fault only if differentiation asks for it.
        Func<Node, Node> Partial(IMethodSymbol? slope, int index) => node =>
        {
            if (slope is null)
            {
                report.Add(FormulaDiagnostics.MissingDerivative, spot, method.Name, method.Parameters[index].Name);
                return node.Like(0);
            }

            return node.Graph.Guarded(new Function(Format(slope)), node.Arguments.Take(slopes.Length), node[slopes.Length]);
        };
    }

    private static bool IsCallable(IMethodSymbol method) =>
        method is { IsStatic: true, IsGenericMethod: false, MethodKind: MethodKind.Ordinary, ReturnsByRef: false }
        && method.ReturnType.TypeKind != TypeKind.Enum && Symbols.KindOf(method.ReturnType) is not null
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None && Symbols.KindOf(parameter.Type) is not null);

    private static IEnumerable<string> Types(IMethodSymbol method) => method.Parameters.Select(p => p.Type.FullName());

    private static bool IsDouble(ITypeSymbol type) => type.SpecialType == SpecialType.System_Double;

    private static string Format(IMethodSymbol method)
    {
        IEnumerable<string> arguments = method.Parameters.Select(
            p => $"{(p.Type.TypeKind == TypeKind.Enum ? $"({p.Type.FullName()})" : "")}{{{p.Ordinal}}}");
        return $"{method.ContainingType.FullName()}.{CSharpText.Identifier(method.Name)}({string.Join(", ", arguments)})";
    }

    private static IEnumerable<AttributeData> Attributes(IMethodSymbol method, string name) =>
        method.GetAttributes().Where(attribute => attribute.AttributeClass?.ToDisplayString() == name);
}
