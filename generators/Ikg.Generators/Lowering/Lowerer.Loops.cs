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
        Flow before = _flow;
        Node start = AsNode(_flow[Slot(counted.Variable)], ValueKind.Integer);
        Node bound = Lower(counted.Bound, ValueKind.Integer);
        if (Changed(before, _flow).Any(slot => slot != FailureSlot))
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
            Set(variable, Widen(Element(list, [counter], source), variable.Type));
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
        Flow before = _flow;
        bool depends = Lower(bound, ValueKind.Integer).Loops.Contains(loop);
        _flow = before;
        return depends;
    }

    /// <summary>
    /// No variable is carried at first. Any that an iteration turns out to change is added, and the body is lowered again, so
    /// that assignments are found wherever they are: in local functions, behind flags, or hidden, as break's is.
    /// </summary>
    private Value Iterate(ILoopOperation source, Node count, Action<Node> body)
    {
        Flow outer = _flow;
        (Node entered, List<Flow>? outerExits) = (_entered, _frame!.LoopExits);
        int running = Slot(source);
        Flow entry = (outer with { Path = _graph.True }).With(running, _graph.True);
        var carried = new SortedDictionary<int, Node>();
        for (bool settled = false; !settled;)
        {
            var loop = new Loop(count);
            _loopSources[loop] = source;
            (int Slot, LoopVariable Variable)[] variables =
                [.. carried.Select(pair => (pair.Key, loop.Carry(AsNode(entry[pair.Key], pair.Value.Kind), pair.Value.Name)))];
            Flow start = _flow = variables.Aggregate(entry, (flow, pair) => flow.With(pair.Slot, pair.Variable.State));
            _entered = entered & outer.Path & count.Like(0).Below(count);
            When(AsNode(start[running], ValueKind.Boolean), () => RunIteration(source, running, () => body(loop.Counter)));

            settled = true;
            foreach (int slot in Changed(start, _flow).Where(slot => !carried.ContainsKey(slot)))
            {
                if (_flow[slot] is Scalar scalar)
                {
                    (carried[slot], settled) = (scalar.Node, false);
                }
                else if (_flow[slot] != Value.Invalid)
                {
                    LoopError(source, "it assigns or returns a tuple, array or object; carry only numbers from one iteration on");
                }
            }

            foreach (var (slot, variable) in variables.Where(pair => _flow[pair.Slot] != Value.Nothing))
            {
                variable.Next = AsNode(_flow[slot], variable.State.Kind);
            }

            loop.Close();
            _flow = variables.Aggregate(entry, (flow, pair) => flow.With(pair.Slot, pair.Variable.Result)).Leave(outer);
        }

        (_entered, _frame.LoopExits) = (entered, outerExits);
        return When(AsNode(_flow[Slot(_frame.HasReturned)], ValueKind.Boolean), () => Return(_flow[Slot(_frame.Result)]));
    }

    private Value RunIteration(ILoopOperation source, int running, Action body)
    {
        Node path = _flow.Path;
        List<Flow> exits = _frame!.LoopExits = _labels[source.ExitLabel] = [];
        body();
        _flow = _flow.Land(exits.Select(exit => exit.With(running, _graph.False))) with { Path = path };
        return Value.Nothing;
    }

    private static IEnumerable<int> Changed(Flow before, Flow after) =>
        before.Variables.Keys.Where(slot => after[slot] != before[slot] && after[slot] != Value.Nothing);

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
