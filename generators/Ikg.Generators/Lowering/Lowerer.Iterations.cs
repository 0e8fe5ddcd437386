using System.Collections.Immutable;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// What one iteration of a loop hands to the next.
internal sealed partial class Lowerer
{
    /// <summary>The counter of the innermost open loop.</summary>
    private Node? _counter;

    /// <summary>
    /// No variable is carried at first. Any that an iteration turns out to change is added, and the body is lowered again, so
    /// that assignments are found wherever they are: in local functions, behind flags, or hidden, as break's is.
    /// </summary>
    private Value Iterate(ILoopOperation source, Node count, Action<Node> body)
    {
        (Flow outer, var contents) = (_flow, _contents);
        var context = (_entered, _iterates, _counter, _frame!.LoopExits);
        (_entered, _iterates) = (Reached, _iterates & count.Like(0).Below(count));
        int running = Slot(source);
        Flow entry = (outer with { Path = _graph.True, Cost = 0 }).With(running, _graph.True);
        var carriers = new SortedDictionary<int, Carrier>();
        List<ScratchArray> written = [];
        for (bool settled = false; !settled;)
        {
            var loop = new Loop(count);
            (_loopSources[loop], _counter) = (source, loop.Counter);
            var lists = new CarriedLists(_graph, list => Length(list, source), value => IsFromOutside(value, loop, contents));
            Dictionary<int, LoopVariable[]> variables = carriers.ToDictionary(
                pair => pair.Key, pair => pair.Value.Split(entry[pair.Key], lists).Select(node => loop.Carry(node)).ToArray());
            var arrays = written.Select(array => (Array: array, Variable: loop.Carry(_graph.After(contents[array])))).ToList();
            Flow start = Enter(variable => variable.State);
            var startContents = _contents;
            Node isRunning = AsNode(start[running], ValueKind.Boolean);
            loop.Conditions = [.. Conjuncts(_entered, isRunning).Where(node => !node.IsConstant)];
            When(isRunning, () => RunIteration(source, running, () => body(loop.Counter)));

            ScratchArray[] more = [.. Written(startContents).Except(written)];
            int[] changed = [.. Changed(start, _flow)];
            foreach (int slot in changed.Where(variables.ContainsKey))
            {
                foreach (var (variable, next) in variables[slot].Zip(carriers[slot].Split(_flow[slot], lists), (v, n) => (v, n)))
                {
                    variable.Next = next;
                    variable.State.Name ??= next.Name;
                }
            }

            arrays.ForEach(pair => pair.Variable.Next = _contents[pair.Array]);
            settled = changed.Count(Widen) + more.Length == 0;
            written.AddRange(more);
            loop.Close();
            double cost = outer.Cost + (loop.TypicalCount * (1 + _flow.Cost));
            _flow = Enter(variable => variable.Result).Leave(outer) with { Cost = cost };

            Flow Enter(Func<LoopVariable, Node> node)
            {
                _contents = arrays.Aggregate(contents, (all, pair) => all.SetItem(pair.Array, node(pair.Variable)));
                return _flow = variables.Aggregate(
                    entry, (flow, pair) => flow.With(pair.Key, carriers[pair.Key].Join(new(pair.Value.Select(node)))));
            }

            bool Widen(int slot)
            {
                Carrier known = carriers.TryGetValue(slot, out Carrier? found) ? found : Carrier.None;
                if (known.Widened(_flow[slot], lists)?.Widened(entry[slot], lists) is not { } wider)
                {
                    LoopError(source, "it keeps a list or object that it made or looked up itself; keep the index instead");
                    return false;
                }

                return (carriers[slot] = wider) != known;
            }
        }

        (_entered, _iterates, _counter, _frame.LoopExits) = context;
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

    private IEnumerable<ScratchArray> Written(ImmutableDictionary<ScratchArray, Node> before) =>
        before.Keys.Where(array => _contents[array] != before[array]).OrderBy(array => array.Allocation.Id);

    private static bool IsFromOutside(Value value, Loop loop, ImmutableDictionary<ScratchArray, Node> outside) => value switch
    {
        ScratchArray array => outside.ContainsKey(array),
        Stored stored => !stored.Indexes.Append(stored.Exists).Any(node => node.Loops.Contains(loop)),
        Items items => items.Values.All(item => item is Scalar scalar && !scalar.Node.Loops.Contains(loop)),
        _ => value is Point or FittedArray,
    };
}
