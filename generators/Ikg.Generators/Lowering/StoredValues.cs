using Ikg.Generators.Discovery;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

/// <summary>
/// Follows the assignments in a plugin's own code, to learn where its fields get their values. Fitting changes a hyperparameter
/// without changing the instance, so a field that was computed from one would silently keep its old value.
/// </summary>
internal sealed class StoredValues
{
    private readonly FormulaTarget _target;
    private readonly Func<SyntaxNode, SemanticModel> _models;
    private readonly Dictionary<ISymbol, IPropertySymbol> _hyperparameterBehind = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, List<Transfer>> _transfers = new(SymbolEqualityComparer.Default);

    public StoredValues(FormulaTarget target, Func<SyntaxNode, SemanticModel> models)
    {
        (_target, _models) = (target, models);
        foreach (IPropertySymbol fitted in target.Hyperparameters.Select(each => each.Property))
        {
            IEnumerable<ISymbol> copies = OwnTransfers.Where(transfer => Symbols.Same(transfer.Target, fitted))
                .SelectMany(transfer => transfer.Sources.Where(source => HoldsTheSame(source, fitted, transfer)));
            IEnumerable<ISymbol> positional = fitted.ContainingType.InstanceConstructors
                .SelectMany(constructor => constructor.Parameters).Where(parameter => parameter.Name == fitted.Name);
            foreach (ISymbol symbol in MadeFrom(
                [fitted, .. copies, .. positional, .. fitted.SetMethod?.Parameters ?? [], .. Symbols.AndBases(target.Type)]))
            {
                _hyperparameterBehind[symbol] = HyperparameterBehind(symbol) ?? fitted;
            }
        }
    }

    private Transfer[] OwnTransfers => field ??= [.. Symbols.AndBases(_target.Type).SelectMany(TransfersIn)];

    private HashSet<ISymbol> FromServices => field ??= MadeFrom(
        [.. (Constructors.Choose(_target.Type)?.Parameters ?? []).Where(Constructors.IsService)]);

    /// <summary>Why the plugin's name and settings do not determine a member, if that can be seen.</summary>
    public string? WhyUnstored(ISymbol member)
    {
        if (FromServices.Contains(member))
        {
            return "comes from a service";
        }

        ISymbol? setter = member is IPropertySymbol property ? property.SetMethod : member;
        return setter is null || setter.IsPublicOrInternal() ? null : OwnTransfers
            .Where(transfer => Symbols.Same(transfer.Target, member) && transfer.Method is { } method
                && method.MethodKind == MethodKind.Ordinary && method.IsPublicOrInternal() && !method.Parameters.IsEmpty)
            .Select(transfer => $"is set by '{transfer.Method!.Name}'")
            .FirstOrDefault();
    }

    public IPropertySymbol? HyperparameterBehind(ISymbol member) =>
        _hyperparameterBehind.TryGetValue(member, out IPropertySymbol? fitted) ? fitted : null;

    /// <summary>A member's initializer, if nothing else in its type sets it.</summary>
    public EqualsValueClauseSyntax? SoleInitializer(ISymbol member) =>
        Symbols.AndBases(_target.Type).Append(member.ContainingType).SelectMany(TransfersIn)
            .Any(transfer => !transfer.IsInitializer && Symbols.Same(transfer.Target, member))
        || member is IPropertySymbol { IsRequired: true }
            ? null
            : Symbols.Initializer(member, _target.Compilation);

    /// <summary>
    /// Whether what a hyperparameter is set from is the same value under another name, as a backing field is. A setting that only
    /// gives it a first value is not.
    /// </summary>
    private static bool HoldsTheSame(ISymbol source, IPropertySymbol fitted, Transfer transfer) =>
        source is IParameterSymbol or ILocalSymbol or IFieldSymbol { IsStatic: false }
        && Symbols.Same(TypeOf(source), fitted.Type)
        && (transfer.Method?.MethodKind == MethodKind.PropertyGet
            || string.Equals(source.Name.TrimStart('_'), fitted.Name, StringComparison.OrdinalIgnoreCase)
            || (fitted.SetMethod is null && transfer.Sources.Count == 1));

    private HashSet<ISymbol> MadeFrom(ISymbol[] sources)
    {
        var found = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<ISymbol>(sources);
        while (pending.Count > 0)
        {
            ISymbol symbol = pending.Pop();
            if (found.Add(symbol))
            {
                foreach (Transfer transfer in OwnTransfers.Where(t => t.Sources.Any(source => Symbols.Same(source, symbol))))
                {
                    pending.Push(transfer.Target);
                }
            }
        }

        return found;
    }

    private static ITypeSymbol? TypeOf(ISymbol symbol) =>
        (symbol as IParameterSymbol)?.Type ?? (symbol as ILocalSymbol)?.Type ?? (symbol as IFieldSymbol)?.Type;

    private List<Transfer> TransfersIn(ITypeSymbol type)
    {
        if (!_transfers.TryGetValue(type, out List<Transfer>? transfers))
        {
            _transfers[type] = transfers =
            [
                .. Symbols.Declarations(type, _target.Compilation).SelectMany(declaration => declaration.DescendantNodes())
                    .Where(syntax =>
                        syntax is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or PrimaryConstructorBaseTypeSyntax
                        or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax
                            or { Parent.Parent: FieldDeclarationSyntax } }
                        or ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax })
                    .SelectMany(syntax => _models(syntax).GetOperation(syntax)?.DescendantsAndSelf() ?? [])
                    .SelectMany(operation => Transfer.In(operation).Select(transfer => transfer with
                    {
                        Method = operation.SemanticModel?.GetEnclosingSymbol(operation.Syntax.SpanStart) as IMethodSymbol,
                    })),
            ];
        }

        return transfers;
    }
}
