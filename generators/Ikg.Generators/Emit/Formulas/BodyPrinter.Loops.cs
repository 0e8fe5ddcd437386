using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

internal sealed partial class BodyPrinter
{
    private const string TapeDeclaration = "global::Ikg.Formulas.Tape<T> tape = default;";

    private void PrintLoop(Loop loop, Block home)
    {
        LoopVariable[] wanted = Wanted(loop);
        LoopVariable[] variables = WithThoseTheyRead(loop, wanted, home);

        // A backward pass that reads the states of its loop runs that loop once more, to record them.
        LoopVariable[] taped = loop.Reverses is { } forward ? StatesRead(forward, variables, home) : [];
        if (taped.Length > 0)
        {
            if (!Body.Lines.Contains(TapeDeclaration))
            {
                Body.Lines.Insert(0, TapeDeclaration);
            }

            PrintIterations(loop.Reverses!, WithThoseTheyRead(loop.Reverses!, taped, home), taped, home);
        }

        Block body = PrintIterations(loop, variables, taped, home);
        foreach (LoopVariable variable in wanted)
        {
            home.Locals[variable.Result] = body.Locals[variable.State];
        }
    }

    /// <summary>The variables whose results this method takes from the loop.</summary>
    private LoopVariable[] Wanted(Loop loop) =>
        [.. loop.Variables.Where(v => v.Result.Variable == v && _uses.ContainsKey(v.Result) && !IsShared(v.Result))];

    private Block PrintIterations(Loop loop, LoopVariable[] variables, LoopVariable[] taped, Block home)
    {
        var body = new Block(home, loop);
        foreach (LoopVariable variable in variables)
        {
            Code initial = Print(variable.Initial, home);
            body.Locals[variable.State] = initial.Kind == ValueKind.Gradient
                ? initial
                : Declare(variable.State.Name, LikeState(initial, variable), home);
        }

        string count = Variable(loop.Count, home).Operand;
        string i = _names.Next(loop.Counter.Name ?? "i");
        body.Locals[loop.Counter] = new Code(i, ValueKind.Integer, false);
        if (loop.Reverses is null)
        {
            body.Lines.AddRange(taped.Select(variable => $"tape.Push({body.Locals[variable.State].AsVector.Text});"));
        }
        else
        {
            foreach (Node state in taped.Select(variable => variable.State).Reverse())
            {
                var popped = new Code("tape.Pop()", state.Kind, true);
                body.Locals[state] = Declare(state.Name, _varying.Contains(state) ? popped : popped.Lane("0"), body);
            }
        }

        PrintUpdates(variables, body);
        home.Add(
            loop.Reverses is null ? $"for (int {i} = 0; {i} < {count}; {i}++)" : $"for (int {i} = {count}; {i}-- > 0;)",
            body.Lines);
        return body;
    }

    /// <summary>The variables change together, so a new value that reads an earlier variable is set aside first.</summary>
    private void PrintUpdates(LoopVariable[] variables, Block body)
    {
        var updates = new List<(string Name, Code Value)>();
        foreach (LoopVariable variable in variables)
        {
            Code next = LikeState(Print(variable.Next, body), variable);
            if (next.Kind != ValueKind.Gradient && variable.Next != variable.State)
            {
                bool readsEarlier = updates.Any(update => next.Text.Contains(update.Name));
                updates.Add((body.Locals[variable.State].Text, readsEarlier ? Declare("next", next, body) : next));
            }
        }

        body.Lines.AddRange(updates.Select(update => $"{update.Name} = {update.Value.Text};"));
    }

    private Code LikeState(Code value, LoopVariable variable) => _varying.Contains(variable.State) ? value.AsVector : value;

    private LoopVariable[] WithThoseTheyRead(Loop loop, LoopVariable[] variables, Block home)
    {
        LoopVariable[] more = [.. loop.Variables.Intersect(variables.Concat(StatesRead(loop, variables, home)))];
        return more.Length == variables.Length ? more : WithThoseTheyRead(loop, more, home);
    }

    /// <summary>The variables of <paramref name="loop"/> that one iteration reads to find the readers' next values.</summary>
    private LoopVariable[] StatesRead(Loop loop, LoopVariable[] readers, Block home)
    {
        IReadOnlyList<Node> read = GraphWalk.Reachable(readers.Select(reader => reader.Next), node => node.Op switch
        {
            Op.State when node.Loop == loop || home.IsInside(node.Loop!) => [],
            Op.Result when node.Loops.All(home.IsInside) => [],
            Op.Result => [node.Loop!.Count, .. Wanted(node.Loop).Select(variable => variable.State)],
            _ => node.Inputs,
        });
        return [.. loop.Variables.Where(variable => read.Contains(variable.State))];
    }
}
