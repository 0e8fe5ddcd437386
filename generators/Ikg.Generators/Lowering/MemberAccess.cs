using Ikg.Generators.Discovery;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Lowering;

/// <summary>How generated code, which is nested in the plugin, names the author's members.</summary>
internal sealed class MemberAccess(FormulaTarget target)
{
    /// <summary>The field of the formula's struct that holds the plugin.</summary>
    public const string Self = "_self";

    /// <summary>The field that keeps copies of the lists that a block reads often.</summary>
    public const string Lists = "_lists";

    private const string CompilerServices = "global::System.Runtime.CompilerServices";

    private readonly List<string> _accessors = [];
    private readonly Dictionary<ISymbol, string> _accessorNames = new(SymbolEqualityComparer.Default);

    /// <summary>The members to add to the plugin for what cannot be named directly.</summary>
    public IReadOnlyList<string> Accessors => _accessors;

    public string PluginName => target.Type.Name;

    public bool CanName(ISymbol symbol, ITypeSymbol? through = null) =>
        target.Compilation.IsSymbolAccessibleWithin(symbol, target.Type, through)
            && !IsFileLocal(symbol as INamedTypeSymbol ?? symbol.ContainingType)
        && (symbol is not IPropertySymbol { GetMethod: { } getter } || CanName(getter, through));

    /// <summary>The C# that reads a static member, or null if there is none.</summary>
    public string? Static(ISymbol member)
    {
        if (CanName(member))
        {
            return $"{member.ContainingType.FullName()}.{CSharpText.Identifier(member.Name)}";
        }

        // A helper's private table is an ordinary thing, and the runtime can bind to it without reflection.
        if (member is not IFieldSymbol field || field.ContainingType.IsGenericType || !CanName(field.Type))
        {
            return null;
        }

        string name = Accessor(field, name =>
            $"[{CompilerServices}.UnsafeAccessor({CompilerServices}.UnsafeAccessorKind.StaticField, Name = \"{field.Name}\")]\n"
            + $"private static extern ref {field.Type.FullName()} {name}(\n"
            + $"    [{CompilerServices}.UnsafeAccessorType(\"{RuntimeName(field.ContainingType)}\")] object? owner);");
        return $"{target.Type.FullName()}.{name}(null)";
    }

    /// <summary>The C# that reads an instance member from <paramref name="owner"/>, or null if there is none.</summary>
    public string? Instance(string owner, ITypeSymbol ownerType, ISymbol member)
    {
        ISymbol? found = Symbols.AndBases(ownerType).SelectMany(type => type.GetMembers(member.Name)).FirstOrDefault();
        bool needsCast = !ownerType.IsTupleType && !Symbols.Overrides(found, member);
        return !CanName(member, needsCast ? member.ContainingType : ownerType) ? null
            : needsCast ? $"(({member.ContainingType.FullName()}){owner}).{CSharpText.Identifier(member.Name)}"
            : $"{owner}.{CSharpText.Identifier(member.Name)}";
    }

    /// <summary>A primary constructor's parameter is in scope only in the plugin's own members.</summary>
    public string Captured(IParameterSymbol parameter) => Accessor(
        parameter,
        name => $"private {parameter.Type.FullName()} {name} => {CSharpText.Identifier(parameter.Name)};");

    private static bool IsFileLocal(INamedTypeSymbol? type) =>
        type is not null && (type.IsFileLocal || IsFileLocal(type.ContainingType));

    private static string RuntimeName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{RuntimeName(outer)}+{type.MetadataName}"
        : type.ContainingNamespace.IsGlobalNamespace ? type.MetadataName
        : $"{type.ContainingNamespace.ToDisplayString().Replace("@", "")}.{type.MetadataName}";

    private string Accessor(ISymbol symbol, Func<string, string> declare)
    {
        if (!_accessorNames.TryGetValue(symbol, out string? name))
        {
            _accessorNames[symbol] = name = $"IkgRead{_accessors.Count}";
            _accessors.Add(declare(name));
        }

        return name;
    }
}
