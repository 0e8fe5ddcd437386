using System.Runtime.CompilerServices;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Writes the statements of one method, computing each node when it is first asked for.</summary>
internal sealed partial class BodyPrinter
{
    private const int LongestInlined = 48;
    private const string EachLane = "for (int lane = 0; lane < T.Count; lane++)";

    private readonly Names _names;
    private readonly SharedValues _shared;
    private readonly MethodKind _kind;
    private readonly Dictionary<Node, int> _uses;
    private readonly HashSet<Node> _varying;
    private readonly HashSet<Node> _vectors;
    private readonly bool _mayOverflow;

    /// <param name="roots">All that the method computes.</param>
    /// <param name="kind">What the method is given.</param>
    /// <param name="names">The struct's names.</param>
    /// <param name="shared">The values that the constructor computes.</param>
    public BodyPrinter(Node[] roots, MethodKind kind, Names names, SharedValues shared)
    {
        (_kind, _names, _shared) = (kind, names, shared);
        names.StartMethod();
        _varying = GraphWalk.Varying(roots);
        _vectors = GraphWalk.Dependents(roots, node => GraphWalk.IsVaryingSource(node) && !IsScalarArray(node));
        _uses = GraphWalk.Reachable(roots, Inputs).SelectMany(Inputs).Concat(roots)
            .GroupBy(node => node).ToDictionary(group => group.Key, group => group.Count());
        UsesWorkspace = _uses.Keys.Any(node => node.Op == Op.Allocate);
        _mayOverflow = _uses.Keys.Any(
            node => node is { Kind: ValueKind.Integer, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Negate });
        _tape = new Tape(_uses.Keys, IsVector);
    }

    public Block Body { get; } = new();

    /// <summary>Once the method is printed, whether it needs a workspace.</summary>
    public bool UsesWorkspace { get; private set; }

    /// <summary>
    /// Lines of this method, finished. A branch that is not taken may overflow, and the project may be checked.
    /// </summary>
    public IEnumerable<string> Unchecked(IEnumerable<string> lines) => _mayOverflow ? Block.Braced("unchecked", lines) : lines;

    public Code Print(Node node) => Print(node, Body);

    public Code Variable(Node node) => Variable(node, Body);

    private bool IsShared(Node node) => _kind != MethodKind.Constructor && node.Loops.Count == 0 && !_varying.Contains(node);

    private bool IsScalarArray(Node read) => read.Op is Op.Coordinate or Op.Term
        && (read.Text == Arrays.Shared || (read.Text == Arrays.X && _kind == MethodKind.OfPairs));

    private bool IsVector(Node node) => node.Kind != ValueKind.Array && _vectors.Contains(node);

    private IEnumerable<Node> Inputs(Node node) => IsShared(node) ? [] : node.Inputs;

    private Code Print(Node node, Block block, bool named = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.IsConstant)
        {
            return Code.Literal(node);
        }

        if (IsShared(node))
        {
            return _shared.Field(node);
        }

        if (node.Op == Op.Input)
        {
            return new Code(node.Text, node.Kind, IsVector(node));
        }

        Block home = block.HomeOf(node);
        if (home.Locals.TryGetValue(node, out Code? known))
        {
            return known;
        }

        if (node.Op == Op.Result)
        {
            PrintLoop(node.Loop!, home);
            return home.Locals[node];
        }

        if (node.Op is Op.Allocate or Op.After or Op.Read or Op.Write or Op.Deposit or Op.Withdraw)
        {
            return home.Locals[node] = PrintScratch(node, home);
        }

        if (node.Kind == ValueKind.Output)
        {
            return home.Locals[node] = PrintOutput(node, home);
        }

        if (IsVector(node) && !Expressions.HasVectorForm(node, IsVector))
        {
            return home.Locals[node] = PrintByLane(node, home);
        }

        Code code = !IsVector(node)
            ? Expressions.Scalar(node, Arguments(node, home))
            : Fused(node, home) ?? Expressions.Vector(node, Arguments(node, home));
        bool inline = !named && home == block && _uses[node] == 1 && node.Name is null && code.Text.Length <= LongestInlined;
        return inline ? code : home.Locals[node] = Declare(node, code, home);
    }

    private Code Variable(Node node, Block block) => Print(node, block, named: true);

    /// <summary>Some functions repeat an argument in their text, and a gather has no use for its guard.</summary>
    private Code[] Arguments(Node node, Block home)
    {
        if (node.Op == Op.Term)
        {
            return [Place(node[0], home)];
        }

        string? format = IsVector(node) ? node.Function?.Vector : node.Op == Op.Function ? node.Text : null;
        return [.. node.Arguments.Select((argument, i) => (format?.Split([$"{{{i}}}"], StringSplitOptions.None).Length - 1) switch
        {
            0 => Code.Literal(argument.Like(0)),
            > 1 => Variable(argument, home),
            _ => Print(argument, home),
        })];
    }

    /// <summary>The index of a term. In a method of pairs, an added constant stands apart, where it costs nothing.</summary>
    private Code Place(Node index, Block home)
    {
        int constant = index.Op == Op.Add ? index.Arguments.ToList().FindIndex(part => part.IsConstant && part.Number > 0) : -1;
        return _kind != MethodKind.OfPairs || constant < 0
            ? Print(index, home)
            : new Code($"{Print(index[1 - constant], home).Text}, {Code.Literal(index[constant]).Text}", index.Kind, false);
    }

    private Code Declare(Node node, Code value, Block block)
    {
        string? field = _kind == MethodKind.Constructor ? _shared.NameOf(node) : null;
        return Declare(field ?? _names.Local(node.Name, node.Function?.Label ?? "v"), value, block);
    }

    private static Code Declare(string name, Code value, Block block)
    {
        var variable = new Code(name, value.Kind, value.IsVector);
        block.Lines.Add($"{value.Type} {variable.Text} = {value.Text};");
        return variable;
    }

    /// <summary>A sum with a product that nothing else uses, as one instruction.</summary>
    private Code? Fused(Node node, Block home)
    {
        if (node is not { Op: Op.Add, Kind: ValueKind.Real, Precision: <= Precision.Relative })
        {
            return null;
        }

        int side = Fusible(node[1], home) is not null ? 1 : Fusible(node[0], home) is not null ? 0 : -1;
        if (side < 0)
        {
            return null;
        }

        Node[] operands = [node[side][0], node[side][1], node[1 - side]];
        string arguments = string.Join(", ", operands.Select(operand => Print(operand, home).AsVector.Text));
        return new Code($"T.MultiplyAdd({arguments})", node.Kind, true);
    }

    private Node? Fusible(Node term, Block home) => term is { Op: Op.Multiply, Precision: <= Precision.Relative }
        && IsVector(term) && _uses[term] == 1 && home.HomeOf(term) == home ? term : null;

    private Code PrintByLane(Node node, Block home)
    {
        Code lane = Expressions.Scalar(node, [.. node.Arguments.Select(argument => EachLaneOf(argument, home))]);
        if (node.Op == Op.Coordinate && !IsScalarArray(node))
        {
            lane = lane with { Text = $"{Names.Lanes}.In(in {lane.Text}, lane)" };
        }

        Code result = Declare(_names.Local(null, "lanes"), new Code("default", node.Kind, true), home);
        home.Add(EachLane, [$"{Names.Lanes}.At(ref {result.Text}, lane) = {lane.AsLane};"]);

        // A variable whose address is taken stays in memory; its copy need not.
        return Declare(node, result, home);
    }

    /// <summary>
    /// One copy in memory serves every lane. Reading a lane of a fresh copy would stall the processor each time.
    /// </summary>
    private Code EachLaneOf(Node node, Block home)
    {
        Code value = Variable(node, home);
        if (!value.IsVector)
        {
            return value;
        }

        string lane = $"{Names.Lanes}.At(ref {Declare(_names.Local(null, "lanes"), value, home).Text}, lane)";
        return new Code(
            node.Kind == ValueKind.Real ? lane
            : node.Kind == ValueKind.Integer ? $"double.ConvertToIntegerNative<int>({lane})"
            : $"double.IsNegative({lane})",
            node.Kind,
            false);
    }

    private Code PrintOutput(Node node, Block home)
    {
        Code output = Print(node[0], home);
        if (IsVector(node[1]))
        {
            string index = EachLaneOf(node[1], home).Text;
            string value = EachLaneOf(node[2], home).Text;
            home.Add(EachLane, [$"{Names.Lanes}.At(ref {node.Text}[{index}], lane) += {value};"]);
        }
        else
        {
            string place = $"{node.Text}[{Place(node[1], home).Text}]";
            if (node.Op == Op.Accumulate && Fusible(node[2], home) is { } product)
            {
                string factors = string.Join(", ", product.Arguments.Select(factor => Print(factor, home).AsVector.Text));
                home.Lines.Add($"{place} = T.MultiplyAdd({factors}, {place});");
                return output;
            }

            Code value = Print(node[2], home);
            value = node.Text == Arrays.Shared ? value.Lane("0") : value.AsVector;
            string statement = $"{place} {(node.Op == Op.Store ? "=" : "+=")} {value.Text};";
            home.Lines.AddRange(node[2].Function?.UsedIf is { } test ? Block.Braced($"if ({test})", [statement]) : [statement]);
        }

        return output;
    }
}
