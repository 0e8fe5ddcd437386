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
        if (target.Hyperparameters.Count == 0)
        {
            return;
        }

        Transfer[] transfers = [.. Symbols.AndBases(target.Type).SelectMany(TransfersIn)];
        foreach (IPropertySymbol fitted in target.Hyperparameters.Select(each => each.Property))
        {
            // What a hyperparameter is set from holds the same value: a constructor's parameter, or a backing field.
            IEnumerable<ISymbol> sources = transfers.Where(transfer => Symbols.Same(transfer.Target, fitted))
                .SelectMany(transfer => transfer.Sources)
                .Where(source => source is IParameterSymbol or ILocalSymbol or IFieldSymbol { IsStatic: false })
                .Where(source => Symbols.Same(TypeOf(source), fitted.Type));
            IEnumerable<ISymbol> positional = fitted.ContainingType.InstanceConstructors
                .SelectMany(constructor => constructor.Parameters).Where(parameter => parameter.Name == fitted.Name);
            var pending = new Stack<ISymbol>(
                [fitted, .. sources, .. positional, .. fitted.SetMethod?.Parameters ?? [], .. Symbols.AndBases(target.Type)]);
            while (pending.Count > 0)
            {
                ISymbol symbol = pending.Pop();
                if (!_hyperparameterBehind.ContainsKey(symbol))
                {
                    _hyperparameterBehind[symbol] = fitted;
                    foreach (Transfer transfer in transfers.Where(t => t.Sources.Any(source => Symbols.Same(source, symbol))))
                    {
                        pending.Push(transfer.Target);
                    }
                }
            }
        }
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
                    .SelectMany(Transfer.In),
            ];
        }

        return transfers;
    }
}
