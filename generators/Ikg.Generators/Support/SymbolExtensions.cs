using Microsoft.CodeAnalysis;

namespace Ikg.Generators;

internal static class SymbolExtensions
{
    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static bool Is(this ITypeSymbol? type, string name) =>
        type is not INamedTypeSymbol { IsExtension: true }
        && type?.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString() == name;

    public static bool IsPublicOrInternal(this ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal;

    public static AttributeData? Attribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(name));

    public static Location? Location(this ISymbol symbol) => symbol.Locations.FirstOrDefault(location => location.IsInSource);

    public static Location? Location(this AttributeData attribute) => attribute.ApplicationSyntaxReference is { } syntax
        ? Microsoft.CodeAnalysis.Location.Create(syntax.SyntaxTree, syntax.Span)
        : null;

    /// <summary>The type, then those that it is nested in.</summary>
    public static IEnumerable<INamedTypeSymbol> WithContainingTypes(this INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? outer.WithContainingTypes().Prepend(type) : [type];

    /// <summary>The type, then those that it derives from.</summary>
    public static IEnumerable<INamedTypeSymbol> WithBaseTypes(this INamedTypeSymbol type) =>
        type.BaseType is { } parent ? parent.WithBaseTypes().Prepend(type) : [type];

    /// <summary>Properties and fields in order of declaration, inherited ones first; an override stands for its base.</summary>
    public static IEnumerable<ISymbol> DataMembers(this INamedTypeSymbol type) => type.WithBaseTypes().Reverse()
        .SelectMany(level => level.GetMembers())
        .Where(member => member is IPropertySymbol { IsIndexer: false } or IFieldSymbol && member.CanBeReferencedByName)
        .GroupBy(member => member.Name)
        .Select(sameName => sameName.Last());

    public static ITypeSymbol DataType(this ISymbol member) => member switch
    {
        IPropertySymbol property => property.Type,
        IParameterSymbol parameter => parameter.Type,
        _ => ((IFieldSymbol)member).Type,
    };
}
