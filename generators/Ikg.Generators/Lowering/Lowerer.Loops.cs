using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    /// <summary>The flows that have jumped to each open break or continue label.</summary>
    private readonly Dictionary<ILabelSymbol, List<Flow>> _labels = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<Loop, IOperation> _loopSources = [];

    private Value For(IForLoopOperation loop)
    {
        if (CountedLoop.Recognise(loop) is not { } counted)
        {
            return LoopError(loop, "write it like for (int j = start; j < end; j++), with a constant step");
        }

        Sequence(loop.Before);
        (Flow before, var contents) = (_flow, _contents);
        Node start = AsNode(_flow[Slot(counted.Variable)], ValueKind.Integer);
        Node bound = Lower(counted.Bound, ValueKind.Integer);
        if (Changed(before, _flow).Any(slot => slot != FailureSlot) || Written(contents).Any())
        {
            return LoopError(loop, "its bound assigns a variable; compute the bound before the loop");
        }

        if (bound is { IsConstant: true, Number: > 1e9 or < -1e9 })
        {
            return LoopError(loop, "every iteration runs, even after a break, so give it a bound that it can reach");
        }

        int stride = Math.Abs(counted.Step);
        Node distance = counted.Step > 0 ? bound - start : start - bound;
        Node count = (distance + (counted.IncludesBound ? stride : stride - 1)) / _graph.Integer(stride);
        _flow = _flow with { Variables = _flow.Variables.Remove(Slot(counted.Variable)) };
        return Iterate(loop, count, counter =>
        {
            Node index = start + (counted.Step * counter);
            Set(counted.Variable, index);
            if (DependsOnIteration(counted.Bound, counter.Loop!))
            {
                LoopError(loop, "its bound changes while it runs; give it a fixed bound, and leave it with break");
            }

            foreach (IOperation condition in counted.OtherConditions.TakeWhile(_ => !_flow.IsDead))
            {
                When(!Lower(condition, ValueKind.Boolean), () => Jump(_frame!.LoopExits!));
            }

            Body(loop);
            foreach (IOperation statement in loop.AtLoopBottom.TakeWhile(_ => !_flow.IsDead))
            {
                if (statement != counted.Stepper)
                {
                    Lower(statement);
                }

                if (_flow[Slot(counted.Variable)] != (Value)index)
                {
                    LoopError(loop, $"'{counted.Variable.Name}' is assigned twice; use continue to skip an iteration");
                }

                index = statement == counted.Stepper ? index + counted.Step : index;
                Set(counted.Variable, index);
            }
        });
    }

    private Value ForEach(IForEachLoopOperation loop)
    {
        IOperation source = loop.Collection is IConversionOperation { IsImplicit: true } view ? view.Operand : loop.Collection;
        Value list = Lower(source);
        if (list == Value.Invalid)
        {
            return list;
        }

        if (Symbols.CountProperty(source.Type) is null || source.Type is IArrayTypeSymbol { Rank: > 1 }
            || loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: var variable }
            || !(Symbols.Same(variable.Type, Symbols.ElementType(source.Type!))
                || Symbols.KindOf(variable.Type) == ValueKind.Real))
        {
            return LoopError(
                loop, "foreach takes one variable, of the items' type, over x, y, an array or a list; use a for loop");
        }

        return Iterate(loop, Length(list, source), counter =>
        {
            Set(variable, variable.IsRef
                ? new Reference(new ItemPlace(list, counter, source))
                : Widen(SettleLong(Element(list, [counter], source), source), variable.Type));
            Body(loop);
        });
    }

    private void Body(ILoopOperation loop)
    {
        List<Flow> continues = _labels[loop.ContinueLabel] = [];
        Sequence([loop.Body]);
        _flow = _flow.Land(continues);
    }

    private bool DependsOnIteration(IOperation bound, Loop loop)
    {
        var before = (_flow, _contents);
        bool depends = Lower(bound, ValueKind.Integer).Loops.Contains(loop);
        (_flow, _contents) = before;
        return depends;
    }

    /// <summary>The lanes of a vector go round a loop together.</summary>
    private void CheckLoopLengths(params Node[] roots)
    {
        HashSet<Node> varying = GraphWalk.Varying(roots);
        foreach (Node result in varying.Where(node => node.Op == Op.Result && varying.Contains(node.Loop!.Count))
            .OrderBy(node => node.Id))
        {
            LoopError(
                _loopSources[result.Loop!],
                "its length depends on the point or on scratch space; give it a fixed bound, and leave it with break");
        }
    }

    private Value LoopError(IOperation loop, string advice) =>
        Error(FormulaDiagnostics.LoopShape, loop.Syntax.GetFirstToken().GetLocation(), advice);
}
