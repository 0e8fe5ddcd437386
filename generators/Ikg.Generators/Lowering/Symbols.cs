using Ikg.Generators.Graph;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Lowering;

/// <summary>Facts about the author's types and members.</summary>
internal static class Symbols
{
    private const int LongestQuote = 60;

    /// <summary>The kind of node that holds a type's values, if any does.</summary>
    public static ValueKind? KindOf(ITypeSymbol? type) => type?.SpecialType switch
    {
        _ when type is INamedTypeSymbol { EnumUnderlyingType: { } underlying } => KindOf(underlying),
        SpecialType.System_Double => ValueKind.Real,
        SpecialType.System_Int32 => ValueKind.Integer,
        SpecialType.System_Boolean => ValueKind.Boolean,
        _ => null,
    };

    /// <summary>Source text on one line, short enough for a message.</summary>
    public static string Quote(SyntaxNode syntax)
    {
        string text = string.Join(" ", syntax.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length <= LongestQuote ? text : text.Substring(0, LongestQuote) + "…";
    }

    /// <summary>The property that counts a list's items, for the lists whose indexes are known to run from 0.</summary>
    public static string? CountProperty(ITypeSymbol? type) => type is IArrayTypeSymbol ? "Length" : OpenName(type) switch
    {
        "System.ReadOnlySpan" or "System.Span" or "System.Collections.Immutable.ImmutableArray" => "Length",
        "System.Collections.Generic.List" or "System.Collections.Generic.IList" or "System.Collections.Generic.IReadOnlyList"
            or "System.Collections.ObjectModel.ReadOnlyCollection" or "System.Collections.Immutable.ImmutableList" => "Count",
        _ => null,
    };

    public static bool IsSpan(ITypeSymbol? type) => OpenName(type) is "System.ReadOnlySpan" or "System.Span";

    public static bool IsNullableValue(ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol ElementType(ITypeSymbol list) =>
        list is IArrayTypeSymbol array ? array.ElementType : ((INamedTypeSymbol)list).TypeArguments[0];

    /// <summary>Whether a property gives back a stored value, as an automatic one does.</summary>
    public static bool IsStored(IPropertySymbol property) =>
        property.GetMethod?.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute") == true
        || property.ContainingType.GetMembers().OfType<IFieldSymbol>()
            .Any(field => Same(field.AssociatedSymbol, property)
                || Same(field.AssociatedSymbol, property.PartialImplementationPart));

    /// <summary>The member of <paramref name="type"/> that a virtual call of <paramref name="member"/> reaches.</summary>
    public static TSymbol Override<TSymbol>(TSymbol member, ITypeSymbol type)
        where TSymbol : class, ISymbol =>
        AndBases(type).SelectMany(owner => owner.GetMembers(member.Name)).OfType<TSymbol>()
            .FirstOrDefault(candidate => Overrides(candidate, member)) ?? member;

    /// <summary>Whether <paramref name="member"/> is <paramref name="other"/>, or overrides it at any remove.</summary>
    public static bool Overrides(ISymbol? member, ISymbol other) => member is not null
        && (Same(member, other)
            || Overrides(
                (ISymbol?)(member as IMethodSymbol)?.OverriddenMethod ?? (member as IPropertySymbol)?.OverriddenProperty, other));

    public static IEnumerable<ITypeSymbol> AndBases(ITypeSymbol? type) => type is null ? [] : [type, .. AndBases(type.BaseType)];

    public static bool Same(ISymbol? left, ISymbol? right) =>
        left is not null && SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right?.OriginalDefinition);

    /// <summary>A symbol's declarations in this compilation; in an editor, other projects' symbols have source too.</summary>
    public static IEnumerable<SyntaxNode> Declarations(ISymbol symbol, Compilation compilation) =>
        symbol.DeclaringSyntaxReferences.Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree))
            .Select(reference => reference.GetSyntax());

    public static EqualsValueClauseSyntax? Initializer(ISymbol member, Compilation compilation) =>
        Declarations(member, compilation)
            .Select(
                syntax => (syntax as VariableDeclaratorSyntax)?.Initializer ?? (syntax as PropertyDeclarationSyntax)?.Initializer)
            .FirstOrDefault();

    private static string? OpenName(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: 1 } ? $"{type.ContainingNamespace.ToDisplayString()}.{type.Name}" : null;
}
