using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Discovery;

/// <summary>Reads a setting's default from its initializer.</summary>
internal static class DefaultValue
{
    /// <summary>The default as text: a constant's value, or else the expression as written.</summary>
    public static string? Text(PluginSite site, ISymbol member) => Initializer(site, member) switch
    {
        null => member is not IParameterSymbol && member.DataType().SpecialType is >= SpecialType.System_SByte
            and <= SpecialType.System_Double ? "0" : null,
        var value when member.DataType().TypeKind != TypeKind.Enum && Constant(site, value) is { HasValue: true } constant =>
            CSharpText.Plain(constant.Value),
        var value => value.NormalizeWhitespace(indentation: "", eol: " ").ToString(),
    };

    /// <summary>Those numbers of a scalar's or an array's default that are constants.</summary>
    public static IEnumerable<(double Value, Location Location)> Numbers(PluginSite site, ISymbol member)
    {
        IEnumerable<ExpressionSyntax> elements = Initializer(site, member) switch
        {
            null => [],
            CollectionExpressionSyntax list => list.Elements.OfType<ExpressionElementSyntax>().Select(each => each.Expression),
            InitializerExpressionSyntax list => list.Expressions,
            ArrayCreationExpressionSyntax { Initializer: { } list } => list.Expressions,
            ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions,
            var scalar => [scalar],
        };
        return from element in elements
               let constant = Constant(site, element).Value
               where constant is double or float or int or long
               select (Convert.ToDouble(constant, CultureInfo.InvariantCulture), element.GetLocation());
    }

    /// <summary>Whether a property surely starts at 0: a plain one with no initializer, that no constructor can set.</summary>
    public static bool IsLeftAtZero(PluginSite site, IPropertySymbol property) =>
        property is { IsRequired: false, Type.SpecialType: SpecialType.System_Double }
        && SymbolEqualityComparer.Default.Equals(property.ContainingType, site.Type)
        && site.Type.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
        && site.Type.InstanceConstructors.All(constructor => constructor.IsImplicitlyDeclared)
        && property.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(site.Cancellation)
            is PropertyDeclarationSyntax { Initializer: null, AccessorList.Accessors: var accessors } declaration
        && !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        && accessors.All(accessor => accessor is { Body: null, ExpressionBody: null });

    private static ExpressionSyntax? Initializer(PluginSite site, ISymbol member) =>
        member.DeclaringSyntaxReferences.FirstOrDefault(reference => site.Compilation.ContainsSyntaxTree(reference.SyntaxTree))
            ?.GetSyntax(site.Cancellation) switch
        {
            PropertyDeclarationSyntax property => property.Initializer?.Value,
            VariableDeclaratorSyntax field => field.Initializer?.Value,
            ParameterSyntax parameter => parameter.Default?.Value,
            _ => null,
        };

    private static Optional<object?> Constant(PluginSite site, ExpressionSyntax value) =>
        site.Compilation.GetSemanticModel(value.SyntaxTree).GetConstantValue(value, site.Cancellation);
}
