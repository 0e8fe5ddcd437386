using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>Reverse-mode differentiation. A loop's derivative is a loop that visits the same iterations backwards.</summary>
internal sealed class ReversePass
{
    private readonly HashSet<Node> _active;
    private readonly Dictionary<Node, Node> _shadows = [];
    private readonly Func<Node, string?> _target;
    private readonly Saturation _saturation;
    private readonly ExpressionGraph _graph;
    private Node _gradient;

    private ReversePass(Node value, Func<Node, string?> target, Saturation saturation)
    {
        (_graph, _target, _saturation) = (value.Graph, target, saturation);
        _gradient = _graph.Output;
        _active = GraphWalk.Dependents(
            GraphWalk.Reachable([value]), node => target(node) is not null || node == _graph.SquaredDistance,
            ChainRule.DifferentiableInputs);
    }

    public static Derivatives Run(Node value, Node weight, Func<Node, string?> target, Saturation saturation)
    {
        var pass = new ReversePass(value, target, saturation);
        var seeds = new Adjoints();
        pass.Give(seeds, value, weight);
        Node slope = pass.Sweep(seeds, null).Take(value.Graph.SquaredDistance);
        return new Derivatives(pass._gradient, slope);
    }

    private void Give(Adjoints adjoints, Node node, Node adjoint)
    {
        if (_active.Contains(node))
        {
            adjoints.Add(node, adjoint);
        }
    }

    /// <summary>
    /// Passes adjoints back through one iteration of a loop, or the whole formula, and returns those that leave.
    /// </summary>
    private Adjoints Sweep(Adjoints pending, Loop? loop)
    {
        var leaving = new Adjoints();
        while (pending.Newest is { } node)
        {
            if (node.Op is Op.State or Op.Input || (loop is not null && !node.Loops.Contains(loop)))
            {
                leaving.Add(node, pending.Take(node));
            }
            else if (node.Op == Op.Result)
            {
                Reverse(node.Loop!, pending);
            }
            else if (_target(node) is { } array)
            {
                _gradient = _graph.Accumulate(_gradient, array, node[0], pending.Take(node));
            }
            else if (node.Op is Op.Read or Op.Write or Op.After)
            {
                PassThroughArray(node, pending.Take(node), pending);
            }
            else
            {
                PassToArguments(node, pending.Take(node), pending);
            }
        }

        return leaving;
    }

    private void PassToArguments(Node node, Node adjoint, Adjoints pending)
    {
        for (int i = 0; i < node.Arguments.Count; i++)
        {
            if (_active.Contains(node[i]) && ChainRule.Pass(node, i, adjoint, _saturation) is { } share)
            {
                pending.Add(node[i], share);
            }
        }
    }

    /// <summary>The reads of an array are older than the write that follows them, so this undoes the program's order.</summary>
    private void PassThroughArray(Node node, Node adjoint, Adjoints pending)
    {
        if (node.Op == Op.Read)
        {
            _gradient = _graph.Deposit(_gradient, Shadow(node[0]), node[1], adjoint);
        }
        else if (node.Op == Op.Write)
        {
            Node item = _graph.Withdraw(_gradient, Shadow(node), node[1]);
            _gradient = _graph.After(_gradient, item);
            Give(pending, node[2], item);
        }

        Visit(pending, node[0]);
    }

    private void Visit(Adjoints adjoints, Node array) => Give(adjoints, array, array.Like(1));

    /// <summary>The array of the adjoints of another's items, which all its contents share.</summary>
    private Node Shadow(Node array)
    {
        var chain = new List<Node>();
        for (; !_shadows.ContainsKey(array) && array.Op != Op.Allocate; array = array.Variable?.Initial ?? array[0])
        {
            chain.Add(array);
        }

        Node shadow = _shadows.TryGetValue(array, out Node? known) ? known : _graph.Allocate(array[0], array[1]);
        shadow.Name ??= Adjoints.NameOf(array);
        chain.Append(array).ToList().ForEach(content => _shadows[content] = shadow);
        return shadow;
    }

    /// <summary>
    /// An adjoint is first taken to be the same in every iteration, as a sum's is. Any that turns out to change is carried,
    /// and the sweep is done again.
    /// </summary>
    private void Reverse(Loop loop, Adjoints pending)
    {
        ILookup<ValueKind, LoopVariable> active =
            loop.Variables.Where(v => _active.Contains(v.State)).ToLookup(v => v.State.Kind);
        LoopVariable[] variables = [.. active[ValueKind.Real]];
        List<LoopVariable> arrays = [.. active[ValueKind.Array]];
        arrays.ForEach(array => pending.Take(array.Result));
        Node[] finals = [.. variables.Select(v => v.Result.Variable == v ? pending.Take(v.Result) : v.State.Like(0))];
        bool[] changes = new bool[variables.Length];
        Node before = _gradient;
        while (true)
        {
            var backward = new Loop(loop.Count, loop);
            LoopVariable gradient = backward.Carry(before);
            LoopVariable?[] carried =
                [.. finals.Select((final, k) => changes[k] ? backward.Carry(final, Adjoints.NameOf(variables[k].State)) : null)];
            var seeds = new Adjoints();
            for (int k = 0; k < variables.Length; k++)
            {
                Give(seeds, variables[k].Next, carried[k]?.State ?? finals[k]);
            }

            arrays.ForEach(array => Visit(seeds, array.Next));
            _gradient = gradient.State;
            Adjoints leaving = Sweep(seeds, loop);
            arrays.ForEach(array => leaving.Take(array.State));
            gradient.Next = _gradient;
            bool settled = true;
            for (int k = 0; k < variables.Length; k++)
            {
                Node adjoint = leaving.Take(variables[k].State);
                carried[k]?.Next = adjoint;
                if (!changes[k] && adjoint != finals[k])
                {
                    (changes[k], settled) = (true, false);
                }
            }

            if (settled)
            {
                CloseWithTotals(backward, leaving, pending);
                for (int k = 0; k < variables.Length; k++)
                {
                    Give(pending, variables[k].Initial, carried[k]?.Result ?? finals[k]);
                }

                arrays.ForEach(array => Visit(pending, array.Initial));
                _gradient = gradient.Result;
                return;
            }
        }
    }

    /// <summary>A value from outside the loop receives the total of what the iterations pass to it.</summary>
    private static void CloseWithTotals(Loop backward, Adjoints leaving, Adjoints pending)
    {
        foreach (var (array, mark) in leaving.All.Where(pair => pair.Node.Kind == ValueKind.Array))
        {
            pending.Add(array, mark);
        }

        var totals = leaving.All.Where(pair => pair.Node.Kind == ValueKind.Real)
            .Select(pair => (pair.Node, pair.Adjoint, Sum: backward.Carry(pair.Node.Like(0), Adjoints.NameOf(pair.Node))))
            .ToList();
        totals.ForEach(total => total.Sum.Next = total.Sum.State + total.Adjoint);
        backward.Close();
        totals.ForEach(total => pending.Add(total.Node, total.Sum.Result));
    }
}
