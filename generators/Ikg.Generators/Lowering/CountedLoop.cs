using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

/// <summary>A for loop that moves an int of its own by a constant step towards a bound.</summary>
/// <param name="Variable">That int.</param>
/// <param name="Bound">What it is compared with.</param>
/// <param name="IncludesBound">Whether the comparison is ≤ or ≥.</param>
/// <param name="Step">What is added to it.</param>
/// <param name="Stepper">The statement that adds that.</param>
/// <param name="OtherConditions">The conditions that follow the comparison, joined by <c>&amp;&amp;</c>.</param>
internal sealed record CountedLoop(
    ILocalSymbol Variable, IOperation Bound, bool IncludesBound, int Step, IOperation Stepper,
    IReadOnlyList<IOperation> OtherConditions)
{
    public static CountedLoop? Recognise(IForLoopOperation loop)
    {
        IOperation[] conditions = [.. Conjuncts(loop.Condition)];
        if (conditions.FirstOrDefault() is not IBinaryOperation test)
        {
            return null;
        }

        foreach (ILocalSymbol variable in loop.Locals.Where(local => local.Type.SpecialType == SpecialType.System_Int32))
        {
            IOperation[] steppers = [.. loop.AtLoopBottom.Where(statement => StepOf(statement, variable) != 0)];
            bool onLeft = Is(test.LeftOperand, variable);
            if (steppers.Length != 1 || !(onLeft || Is(test.RightOperand, variable)))
            {
                continue;
            }

            int step = StepOf(steppers[0], variable);
            bool? includesBound = (test.OperatorKind, LeftIsLower: onLeft == (step > 0)) switch
            {
                (BinaryOperatorKind.LessThan, true) or (BinaryOperatorKind.GreaterThan, false) => false,
                (BinaryOperatorKind.LessThanOrEqual, true) or (BinaryOperatorKind.GreaterThanOrEqual, false) => true,
                (BinaryOperatorKind.NotEquals, _) when step is 1 or -1 => false,
                _ => null,
            };
            if (includesBound is { } includes)
            {
                return new(variable, onLeft ? test.RightOperand : test.LeftOperand, includes, step, steppers[0],
                    [.. conditions.Skip(1)]);
            }
        }

        return null;
    }

    private static IEnumerable<IOperation> Conjuncts(IOperation? condition) => condition switch
    {
        null => [],
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both =>
            Conjuncts(both.LeftOperand).Concat(Conjuncts(both.RightOperand)),
        _ => [condition],
    };

    private static int StepOf(IOperation statement, ILocalSymbol variable) => statement.ChildOperations.FirstOrDefault() switch
    {
        IIncrementOrDecrementOperation step when Is(step.Target, variable) => step.Kind == OperationKind.Increment ? 1 : -1,
        ICompoundAssignmentOperation step when Is(step.Target, variable) => Signed(step.OperatorKind, step.Value),
        ISimpleAssignmentOperation { Value: IBinaryOperation sum } step when Is(step.Target, variable)
            && Is(sum.LeftOperand, variable) =>
            Signed(sum.OperatorKind, sum.RightOperand),
        _ => 0,
    };

    private static int Signed(BinaryOperatorKind kind, IOperation amount) => (kind, amount.ConstantValue.Value) switch
    {
        (BinaryOperatorKind.Add, int value and not int.MinValue) => value,
        (BinaryOperatorKind.Subtract, int value and not int.MinValue) => -value,
        _ => 0,
    };

    private static bool Is(IOperation operation, ILocalSymbol variable) =>
        operation is ILocalReferenceOperation local && Symbols.Same(local.Local, variable);
}
