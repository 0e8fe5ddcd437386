using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private Value Switch(ISwitchOperation statement)
    {
        Value value = Lower(statement.Value);

        // The default section is tried last, wherever it is written; its other labels still take their turn.
        ISwitchCaseOperation? fallback =
            statement.Cases.FirstOrDefault(c => c.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
        return From(0);

        Value From(int index) => index == statement.Cases.Length
            ? (fallback is null ? Value.Nothing : Section(fallback))
            : Branch(
                MatchAny(value, statement.Cases[index].Clauses), () => Section(statement.Cases[index]), () => From(index + 1));

        Value Section(ISwitchCaseOperation section)
        {
            List<Flow> breaks = _labels[statement.ExitLabel] = [];
            Sequence(section.Body);
            _flow = _flow.Land(breaks);
            return Value.Nothing;
        }
    }

    private Value Switch(ISwitchExpressionOperation expression, Value value, int index)
    {
        if (index == expression.Arms.Length)
        {
            return Require(_graph.False, expression, ": no arm matches");
        }

        ISwitchExpressionArmOperation arm = expression.Arms[index];
        return Branch(Match(value, arm.Pattern, arm.Guard), () => Lower(arm.Value), () => Switch(expression, value, index + 1));
    }

    private Node MatchAny(Value value, IEnumerable<ICaseClauseOperation> clauses) => clauses.Aggregate(
        _graph.False,
        (matched, clause) => AsNode(
            Branch(matched, () => _graph.True, () => clause switch
            {
                IDefaultCaseClauseOperation => _graph.False,
                ISingleValueCaseClauseOperation single => MatchConstant(value, single.Value),
                IPatternCaseClauseOperation pattern => Match(value, pattern.Pattern, pattern.Guard),
                _ => Refuse(clause),
            }),
            ValueKind.Boolean));

    private Node Match(Value value, IPatternOperation pattern, IOperation? guard) => guard is null
        ? Match(value, pattern)
        : AsNode(Branch(Match(value, pattern), () => Lower(guard), () => _graph.False), ValueKind.Boolean);

    private Node Match(Value value, IPatternOperation pattern)
    {
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return _graph.True;
            case IConstantPatternOperation constant:
                return MatchConstant(value, constant.Value);
            case IRelationalPatternOperation relation when value is Scalar or LongInteger:
                return AsNode(Binary(relation, relation.OperatorKind, value, Lower(relation.Value)), ValueKind.Boolean);
            case INegatedPatternOperation negated:
                return !Match(value, negated.Pattern);
            case IBinaryPatternOperation both:
                Node left = Match(value, both.LeftPattern), right = Match(value, both.RightPattern);
                return both.OperatorKind == BinaryOperatorKind.And ? left & right : left | right;
            case IDeclarationPatternOperation declaration when declaration.MatchesNull || value is Scalar or LongInteger:
                return Bind(declaration.DeclaredSymbol);
            case IRecursivePatternOperation { InputType.IsTupleType: true, PropertySubpatterns.Length: 0 } tuple
                when value is Items items:
                return tuple.DeconstructionSubpatterns.Zip(items.Values, (part, item) => Match(item, part))
                    .Aggregate(Bind(tuple.DeclaredSymbol), (all, next) => all & next);
            default:
                const string Advice = "match constants, comparisons, tuples and null, joined by and, or and not";
                return AsNode(value == Value.Invalid ? value : Unsupported(pattern, Advice), ValueKind.Boolean);
        }

        Node Bind(ISymbol? variable)
        {
            if (variable is not null)
            {
                Set(variable, value);
            }

            return _graph.True;
        }
    }

    private Node MatchConstant(Value value, IOperation constant) =>
        IsNullLiteral(constant) ? IsNull(value)
        : value is Scalar { Node: var number } && constant.ConstantValue.Value is double.NaN ? !number.EqualTo(number)
        : AsNode(Each(value, known => Binary(constant, BinaryOperatorKind.Equals, known, Lower(constant))), ValueKind.Boolean);
}
