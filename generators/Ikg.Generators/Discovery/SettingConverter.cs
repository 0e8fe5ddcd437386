using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>The one table of the types that a setting can have.</summary>
internal static class SettingConverter
{
    private const string Factory = "global::Ikg.Generated.SettingType";

    private static readonly string[] Lists =
    [
        "System.Collections.Generic.IReadOnlyList<T>", "System.Collections.Generic.IList<T>",
        "System.Collections.Generic.List<T>", "System.Collections.Immutable.ImmutableArray<T>",
    ];

    /// <summary>An expression for the type's <c>SettingType</c>, or null if a setting cannot have that type.</summary>
    public static string? For(ITypeSymbol type, FittedProperty? fitted)
    {
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
        {
            return For(nullable.TypeArguments[0], fitted) is { } value ? $"{Factory}.Nullable({value})" : null;
        }

        string? converter = ForNotNull(type, fitted);
        bool mayBeNull = type.IsReferenceType && type.NullableAnnotation == NullableAnnotation.Annotated;
        return converter is not null && mayBeNull ? $"{Factory}.OrNull({converter})" : converter;
    }

    private static string? ForNotNull(ITypeSymbol type, FittedProperty? fitted) => type switch
    {
        { SpecialType: SpecialType.System_Double } when fitted is not null =>
            $"{Factory}.{(fitted.Measure is null ? "Bounded" : "Measure")}"
            + $"({CSharpText.Literal(fitted.Min)}, {CSharpText.Literal(fitted.Max)})",
        { SpecialType: >= SpecialType.System_SByte and <= SpecialType.System_Double } => $"{Factory}.Number<{type.FullName()}>()",
        { SpecialType: SpecialType.System_Boolean } => $"{Factory}.Boolean",
        { SpecialType: SpecialType.System_String } => $"{Factory}.Text",
        { TypeKind: TypeKind.Enum } => $"{Factory}.Choice<{type.FullName()}>()",
        IArrayTypeSymbol { Rank: 1 } array => List(type, array.ElementType, fitted),
        INamedTypeSymbol list when Lists.Any(list.OriginalDefinition.Is) => List(type, list.TypeArguments[0], fitted),
        _ when type.Is("System.TimeSpan") => $"{Factory}.Duration",
        _ when PluginKinds.All.Any(kind => kind != PluginKind.Oracle && type.Is(kind.ContractName())) =>
            $"{Factory}.Plugin<{type.FullName()}>()",
        _ => null,
    };

    private static string? List(ITypeSymbol list, ITypeSymbol item, FittedProperty? fitted) => For(item, fitted) is { } converter
        ? $"{Factory}.List<{list.FullName()}, {item.FullName()}>({converter}, static items => [.. items])"
        : null;
}
