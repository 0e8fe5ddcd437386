using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// What compiles, but is not fitted or stored as its author expects.
internal sealed partial class Lowerer
{
    private readonly HashSet<FittedProperty> _usedHyperparameters = [];
    private readonly HashSet<ISymbol> _warnedOf = new(SymbolEqualityComparer.Default);

    private void WarnOfUnusedHyperparameters()
    {
        // After an error, the part that reads it may not have been reached. A base class may offer more than one plugin needs.
        foreach (FittedProperty unused in _target.Hyperparameters.Except(_usedHyperparameters)
            .Where(each => !_report.HasErrors && Symbols.Same(each.Property.ContainingType, _target.Type)))
        {
            _report.Add(FormulaDiagnostics.UnusedHyperparameter, unused.Property.Locations[0], unused.Property.Name);
        }
    }

    private void WarnOfInnerHyperparameter(IMemberReferenceOperation reference)
    {
        ISymbol member = reference.Member;
        if (member.Attribute("Ikg.HyperparameterAttribute") is not null && _warnedOf.Add(member))
        {
            _report.Add(
                FormulaDiagnostics.InnerHyperparameter, reference.Syntax.GetLocation(), member.Name, member.ContainingType.Name);
        }
    }

    private IOperation WarnIfUnstored(IOperation reference, ISymbol member)
    {
        if (_warnedOf.Add(member) && StoredValues.WhyUnstored(member) is { } reason)
        {
            _report.Add(FormulaDiagnostics.UnstoredState, reference.Syntax.GetLocation(), member.Name, reason);
        }

        return reference;
    }
}
