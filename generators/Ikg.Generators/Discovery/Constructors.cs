using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Discovery;

/// <summary>What can be told from a plugin's constructors.</summary>
internal static class Constructors
{
    public const string Injection = "Microsoft.Extensions.DependencyInjection";

    /// <summary>The one that registration calls; never a copy constructor.</summary>
    public static IMethodSymbol? Choose(INamedTypeSymbol type) => type.InstanceConstructors
        .Where(each => !each.Parameters.Any(parameter => SymbolEqualityComparer.Default.Equals(parameter.Type, type)))
        .OrderByDescending(each => each.Attribute($"{Injection}.ActivatorUtilitiesConstructorAttribute") is not null)
        .ThenByDescending(IsPrimary)
        .ThenBy(each => each.IsImplicitlyDeclared)
        .ThenByDescending(each => each.DeclaredAccessibility)
        .ThenByDescending(each => each.Parameters.Count(IsService))
        .ThenBy(each => each.Parameters.Length)
        .FirstOrDefault();

    public static bool IsPrimary(ISymbol constructor) => Declaration(constructor) is TypeDeclarationSyntax;

    public static bool IsService(IParameterSymbol parameter) =>
        parameter.Attribute($"{Injection}.FromKeyedServicesAttribute") is not null
        || SettingConverter.For(parameter.Type, null) is null;

    public static bool IsNamesake(ISymbol member, IParameterSymbol parameter) => !member.IsStatic
        && string.Equals(member.Name.TrimStart('_'), parameter.Name, StringComparison.OrdinalIgnoreCase)
        && member.DataType().FullName() == parameter.Type.FullName();

    /// <summary>
    /// Whether reading the member gives the parameter back. If it held, say, the reciprocal, a stored study would be opened
    /// with another value.
    /// </summary>
    public static bool Keeps(ISymbol member, IParameterSymbol parameter)
    {
        if (!IsNamesake(member, parameter))
        {
            return false;
        }

        // A primary constructor's parameter can be read directly, so only a sure case need count.
        if (IsPrimary(parameter.ContainingSymbol))
        {
            return Declaration(member) switch
            {
                PropertyDeclarationSyntax property => IsName(property.Initializer?.Value, parameter),
                VariableDeclaratorSyntax field => IsName(field.Initializer?.Value, parameter),
                _ => false,
            } || member.Name == parameter.Name && member.ContainingType.IsRecord || IsHandedToBase(member, parameter);
        }

        return !(Declaration(parameter.ContainingSymbol)?.DescendantNodes() ?? [])
            .OfType<AssignmentExpressionSyntax>()
            .Any(assignment => assignment.Left.GetLastToken().ValueText == member.Name && IsArithmetic(assignment.Right));
    }

    /// <summary>
    /// Whether the parameter goes unchanged to a base class that has a setting of its name, with no other initializer.
    /// </summary>
    private static bool IsHandedToBase(ISymbol member, IParameterSymbol parameter) =>
        member is IPropertySymbol { SetMethod: not null }
        && !SymbolEqualityComparer.Default.Equals(member.ContainingType, parameter.ContainingType)
        && Declaration(member) is null or PropertyDeclarationSyntax { Initializer: null }
        && Declaration(parameter.ContainingSymbol) is TypeDeclarationSyntax { BaseList: { } bases }
        && bases.DescendantNodes().OfType<ArgumentSyntax>().Any(argument => IsName(argument.Expression, parameter));

    private static SyntaxNode? Declaration(ISymbol symbol) => symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private static bool IsName(ExpressionSyntax? value, IParameterSymbol parameter) =>
        value is IdentifierNameSyntax name && name.Identifier.ValueText == parameter.Name;

    private static bool IsArithmetic(ExpressionSyntax value) => value switch
    {
        BinaryExpressionSyntax => !value.IsKind(SyntaxKind.CoalesceExpression),
        InvocationExpressionSyntax call => call.GetFirstToken().ValueText is "Math" or "double",
        _ => value is PrefixUnaryExpressionSyntax,
    };
}
