using System.Text.RegularExpressions;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

internal sealed partial class BodyPrinter
{
    private readonly Dictionary<Node, string> _counterNames = [];
    private readonly Tape _tape;

    private void PrintLoop(Loop loop, Block home)
    {
        LoopVariable[] variables = [.. loop.Variables.Where(variable => _uses.ContainsKey(variable.State))];
        LoopVariable[] wanted =
            [.. variables.Where(v => v.Result.Variable == v && _uses.ContainsKey(v.Result) && !IsShared(v.Result))];
        Code[] initials = [.. variables.Select(variable => Print(variable.Initial, home))];
        var body = new Block(home, loop);
        Node[] conditions = _tape.Records(loop) ? [] : [.. loop.Conditions.Where(condition => CanTest(condition, loop))];
        string count = Variable(loop.Count, home).Operand;
        foreach (Node condition in conditions.Where(condition => condition.Scope != loop))
        {
            var skipped = new Code($"{HoldsAnywhere(condition, home)} ? {count} : 0", ValueKind.Integer, false);
            count = Declare(_names.Local(null, "count"), skipped, home).Text;
        }

        // This may call out for memory, which would drive the loop's variables from their registers if they came first.
        string? record = _tape.Records(loop.Reverses ?? loop) ? DeclareRecord(loop, count, home) : null;
        foreach (var (variable, initial) in variables.Zip(initials, (variable, initial) => (variable, initial)))
        {
            body.Locals[variable.State] = IsInPlace(initial) ? initial : Declare(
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
        if (record is not null)
        {
            PrintRecord(loop, record, body);
        }

        foreach (Node condition in conditions.Where(condition => condition.Scope == loop))
        {
            body.Add($"if (!{HoldsAnywhere(condition, body)})", ["break;"]);
        }

        PrintUpdates(variables, body);
        home.Add(
            loop.Reverses is null ? $"for (int {i} = 0; {i} < {count}; {i}++)" : $"for (int {i} = {count}; {i}-- > 0;)",
            body.Lines);
        foreach (LoopVariable variable in wanted)
        {
            home.Locals[variable.Result] = body.Locals[variable.State];
        }
    }

    /// <summary>Whether the method computes a condition anyway, in a place that the loop can see.</summary>
    private bool CanTest(Node condition, Loop loop) => _uses.ContainsKey(condition.Op == Op.Not ? condition[0] : condition)
        && condition.Loops.All(other => other == loop || loop.OuterLoops.Contains(other));

    private string HoldsAnywhere(Node condition, Block block)
    {
        Code test = Variable(condition.Op == Op.Not ? condition[0] : condition, block);
        string not = condition.Op != Op.Not ? "" : test.IsVector ? "~" : "!";
        return test.IsVector ? $"T.Any({not}{test.Operand})" : $"({not}{test.Operand})";
    }

    private static bool IsInPlace(Code value) => value.Kind is ValueKind.Output or ValueKind.Array;

    private int RecordLength(Loop forward) => _tape.Values(forward).Length + _tape.InnerLoops(forward).Length;

    private string DeclareRecord(Loop loop, string count, Block home)
    {
        if (loop.Reverses is { } forward && home.Parent is null)
        {
            return RecordOf(forward, home);
        }

        UsesWorkspace = true;
        string? link = home.Parent is null ? null : $"ref {home.Links[loop.Reverses ?? loop]}";
        string call = loop.Reverses is null
            ? $"Record({count}, {RecordLength(loop)}{(link is null ? "" : ", " + link)})"
            : $"Recall({link})";
        string record = home.Records[loop] = _names.Local(null, "record");
        home.Lines.Add($"global::Ikg.Formulas.Terms<T> {record} = {Names.Work}.{call};");
        return record;
    }

    /// <summary>Runs a forward loop, unless it has run for its results.</summary>
    private string RecordOf(Loop forward, Block home)
    {
        if (!home.Records.ContainsKey(forward))
        {
            PrintLoop(forward, home);
        }

        return home.Records[forward];
    }

    private void PrintRecord(Loop loop, string record, Block body)
    {
        Loop forward = loop.Reverses ?? loop;
        (Node[] values, Loop[] inner) = (_tape.Values(forward), _tape.InnerLoops(forward));
        string stride = RecordLength(forward) > 1 ? $"{RecordLength(forward)} * " : "";
        for (int k = 0; k < inner.Length; k++)
        {
            body.Links[inner[k]] = PlaceOf(values.Length + k);
        }

        for (int k = 0; k < values.Length; k++)
        {
            if (loop.Reverses is null)
            {
                body.Lines.Add($"{PlaceOf(k)} = {Variable(values[k], body).AsVector.Text};");
            }
            else
            {
                var kept = new Code(PlaceOf(k), values[k].Kind, true);
                body.Locals[values[k]] = Declare(values[k], IsVector(values[k]) ? kept : kept.Lane("0"), body);
            }
        }

        Array.ForEach(loop.Reverses is null ? inner : [], each => RecordOf(each, body));

        string PlaceOf(int k) => $"{record}[{stride}{body.Locals[loop.Counter].Text}, {k}]";
    }

    /// <summary>The variables change together, so a new value that reads an earlier variable is set aside first.</summary>
    private void PrintUpdates(LoopVariable[] variables, Block body)
    {
        var updates = new List<(string Name, Code Value)>();
        foreach (LoopVariable variable in variables)
        {
            Code next = LikeState(Print(variable.Next, body), variable);
            if (!IsInPlace(next) && variable.Next != variable.State)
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
}
