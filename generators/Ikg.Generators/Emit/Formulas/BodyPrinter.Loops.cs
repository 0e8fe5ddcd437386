using System.Text.RegularExpressions;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

// A loop that has a backward pass records what that pass would otherwise compute again: its states, and its costly values.
internal sealed partial class BodyPrinter
{
    private readonly Dictionary<Node, string> _counterNames = [];
    private readonly Dictionary<Loop, Node[]> _recorded = [];

    private void PrintLoop(Loop loop, Block home)
    {
        LoopVariable[] wanted = Wanted(loop);
        Array.ForEach(wanted, variable => Print(variable.Initial, home));
        if (loop.Reverses is { } forward && Recorded(forward, home).Length > 0 && home.RecordOf(forward) is null)
        {
            // Inside another backward pass, the results that are wanted may be those of the first, forward one.
            PrintIterations(forward, home.Parent is null ? Wanted(forward) : [], home);
        }

        PrintIterations(loop, wanted, home);
    }

    /// <summary>The variables whose results this method takes from the loop.</summary>
    private LoopVariable[] Wanted(Loop loop) =>
        [.. loop.Variables.Where(v => v.Result.Variable == v && _uses.ContainsKey(v.Result) && !IsShared(v.Result))];

    private void PrintIterations(Loop loop, LoopVariable[] wanted, Block home)
    {
        Node[] recorded = loop.Reverses is { } forward ? Recorded(forward, home)
            : home.RecordOf(loop) is null && (home.AllowsBackward || IsSecondOfRectangle(loop, home)) ? Recorded(loop, home)
            : [];
        LoopVariable[] variables = WithThoseRead(loop, wanted, loop.Reverses is null ? recorded : [], home);
        var body = new Block(home, loop);
        string count = Variable(loop.Count, home).Operand;

        // This may call out for memory, which would drive the loop's variables from their registers if they came first.
        if (loop.Reverses is null && recorded.Length > 0)
        {
            DeclareRecord(loop, count, recorded.Length, home);
        }

        foreach (LoopVariable variable in variables)
        {
            Code initial = Print(variable.Initial, home);
            body.Locals[variable.State] = initial.Kind == ValueKind.Output ? initial : Declare(
                _kind == MethodKind.Constructor && wanted.Contains(variable) && _shared.NameOf(variable.Result) is not null
                    ? variable.Result
                    : variable.State,
                LikeState(initial, variable),
                home);
        }

        if (!_counterNames.TryGetValue(loop.Counter, out string? i))
        {
            _counterNames[loop.Counter] = i = _names.Local(loop.Counter.Name, "i");
        }

        body.Locals[loop.Counter] = new Code(i, ValueKind.Integer, false);
        PrintRecord(loop, recorded, body);
        PrintUpdates(variables, body);
        home.Add(
            loop.Reverses is null ? $"for (int {i} = 0; {i} < {count}; {i}++)" : $"for (int {i} = {count}; {i}-- > 0;)",
            body.Lines);
        foreach (LoopVariable variable in wanted)
        {
            home.Locals[variable.Result] = body.Locals[variable.State];
        }
    }

    /// <summary>Whether a loop lies in one other forward loop, and has the same length in each of its iterations.</summary>
    private static bool IsSecondOfRectangle(Loop loop, Block home) => loop.Count.Loops.Count == 0 && home.Parent!.AllowsBackward;

    /// <summary>The inner loop of a rectangle records every iteration of both. Others run again in the backward pass.</summary>
    private void DeclareRecord(Loop loop, string count, int each, Block home)
    {
        UsesWorkspace = true;
        string record = _names.Local(null, "record"), size = $"{count}, {each}", start = "";
        if (!home.AllowsBackward)
        {
            var row = new Code($"{Names.Support}.After(0, {size})", ValueKind.Integer, false);
            (Loop outer, home) = (home.Loop!, home.Parent!);
            string rowLength = Declare(_names.Local(null, "row"), row, home).Text;
            size = $"{Variable(outer.Count, home).Text}, {rowLength}";
            start = $"{rowLength} * {_counterNames[outer.Counter]} + ";
        }

        home.Records[loop] = $"{record}[{start}";
        home.Lines.Add($"global::Ikg.Formulas.Terms<T> {record} = {Names.Work}.Record({size});");
    }

    private void PrintRecord(Loop loop, Node[] recorded, Block body)
    {
        string stride = recorded.Length > 1 ? $"{recorded.Length} * " : "";
        string first = $"{body.RecordOf(loop.Reverses ?? loop)}{stride}{body.Locals[loop.Counter].Text}";
        foreach (var (node, place) in recorded.Select((node, k) => (node, $"{first}, {k}]")))
        {
            if (loop.Reverses is null)
            {
                body.Lines.Add($"{place} = {Variable(node, body).AsVector.Text};");
            }
            else
            {
                var kept = new Code(place, node.Kind, true);
                body.Locals[node] = Declare(node, IsVector(node) ? kept : kept.Lane("0"), body);
            }
        }
    }

    /// <summary>The variables change together, so a new value that reads an earlier variable is set aside first.</summary>
    private void PrintUpdates(LoopVariable[] variables, Block body)
    {
        var updates = new List<(string Name, Code Value)>();
        foreach (LoopVariable variable in variables)
        {
            Code next = LikeState(Print(variable.Next, body), variable);
            if (next.Kind != ValueKind.Output && variable.Next != variable.State)
            {
                bool readsEarlier = updates.Any(update => Mentions(next.Text, update.Name));
                updates.Add(
                    (body.Locals[variable.State].Text, readsEarlier ? Declare(_names.Local(null, "next"), next, body) : next));
            }
        }

        body.Lines.AddRange(updates.Select(update => $"{update.Name} = {update.Value.Text};"));
    }

    private static bool Mentions(string code, string name) => Regex.IsMatch(code, $@"(?<!\w){Regex.Escape(name)}(?!\w)");

    private Code LikeState(Code value, LoopVariable variable) => IsVector(variable.State) ? value.AsVector : value;

    /// <summary>What this method's backward pass over a loop, if it has one, takes from each forward iteration.</summary>
    private Node[] Recorded(Loop forward, Block home)
    {
        if (!_recorded.TryGetValue(forward, out Node[]? recorded))
        {
            Loop? backward = _uses.Keys.Select(node => node.Loop).FirstOrDefault(loop => loop?.Reverses == forward);
            HashSet<Node> computed = [.. GraphWalk.Reachable(forward.Variables.Select(variable => variable.Next))];
            _recorded[forward] = recorded = backward is null ? [] : Find(costlyToo: Wanted(forward).Length > 0);

            Node[] Find(bool costlyToo)
            {
                Node[] roots = [.. WithThoseRead(backward, Wanted(backward), [], home).Select(variable => variable.Next)];
                Node[] found = [.. Read(roots, backward, home, IsKept).Where(IsKept)];
                return found.Length > 0 && !costlyToo ? Find(costlyToo: true) : found;

                bool IsKept(Node node) => node.Op == Op.State ? node.Loop == forward
                    : costlyToo && IsCostly(node) && computed.Contains(node) && node.Loops.Contains(forward)
                        && node.Loops.All(loop => loop == forward || home.IsInside(loop));
            }
        }

        return recorded;
    }

    private bool IsCostly(Node node) => _vectors.Contains(node)
        && (node.Op is Op.Divide or Op.Result or Op.Read or Op.Write || node.Function is { IsTrivial: false });

    /// <summary>Some variables of a loop, with those that they and some other values read.</summary>
    private LoopVariable[] WithThoseRead(Loop loop, LoopVariable[] variables, Node[] values, Block home)
    {
        HashSet<Node> read = [.. Read([.. variables.Select(variable => variable.Next), .. values], loop, home, _ => false)];
        LoopVariable[] more =
            [.. loop.Variables.Where(variable => variables.Contains(variable) || read.Contains(variable.State))];
        return more.Length == variables.Length ? more : WithThoseRead(loop, more, values, home);
    }

    /// <summary>What one iteration reads to find some values.</summary>
    private IReadOnlyList<Node> Read(Node[] values, Loop loop, Block home, Func<Node, bool> isGiven) =>
        GraphWalk.Reachable(values, node => node.Op switch
        {
            _ when isGiven(node) => [],
            Op.State when loop.Binds(node.Loop!) || home.IsInside(node.Loop!) => [],
            Op.Result when node.Loops.All(home.IsInside) => [],
            Op.Result => [node.Loop!.Count, .. Wanted(node.Loop).Select(variable => variable.State)],
            _ => node.Inputs,
        });
}
