using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Model;

/// <summary>The namespace and the partial declarations that reopen a type.</summary>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Levels">The containing types from the outermost in, then the type itself.</param>
internal sealed record TypeShell(string? Namespace, EquatableArray<TypeLevel> Levels)
{
    /// <summary>The name of the generated file. File names ignore case and types do not, hence the hash.</summary>
    public string FileName
    {
        get
        {
            string name = string.Join(".", Levels.Select(level => level.Name).Prepend(Namespace).OfType<string>());
            uint hash = (name + Levels[Levels.Count - 1].Keyword).Aggregate(2166136261, (sum, c) => (sum ^ c) * 16777619);
            return $"{string.Concat(name.Where(c => char.IsLetterOrDigit(c) || c is '.' or '_'))}.{hash:x8}.g.cs";
        }
    }

    /// <summary>The innermost level that the rest of the assembly can name. Registration is passed down from there.</summary>
    public int VisibleLevel => Levels.TakeWhile(level => level.IsVisible).Count() - 1;

    public static TypeShell Of(INamedTypeSymbol type) => new(
        type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
        new(type.WithContainingTypes().Reverse().Select(level => new TypeLevel(
            (level.IsRecord ? "record " : "") + level.TypeKind.ToString().ToLowerInvariant(),
            CSharpText.Identifier(level.Name) + TypeParameters(level),
            level.IsPublicOrInternal()))));

    /// <summary>The full name of the type at one level.</summary>
    public string FullName(int level) =>
        "global::" + string.Join(".", Levels.Take(level + 1).Select(each => each.Name).Prepend(Namespace).OfType<string>());

    /// <summary>The full name of the static method, at one level, that registers the plugin.</summary>
    public string RegisterMethod(int level) => $"{FullName(level)}.{RegisterMethodName(level)}";

    public string RegisterMethodName(int level) =>
        "IkgRegister" + string.Concat(Levels.Skip(level + 1).Select(each => "_" + each.Name.TrimStart('@')));

    private static string TypeParameters(INamedTypeSymbol type) => type.Arity == 0
        ? ""
        : $"<{string.Join(", ", type.TypeParameters.Select(p => Variance(p) + CSharpText.Identifier(p.Name)))}>";

    private static string Variance(ITypeParameterSymbol parameter) =>
        parameter.Variance switch { VarianceKind.In => "in ", VarianceKind.Out => "out ", _ => "" };
}

internal sealed record TypeLevel(string Keyword, string Name, bool IsVisible);
