using System.Runtime.CompilerServices;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Writes the statements of one method, computing each node when it is first asked for.</summary>
internal sealed partial class BodyPrinter
{
    private const int LongestInlined = 48;
    private const string EachLane = "for (int lane = 0; lane < T.Count; lane++)";

    private readonly Names _names = new();
    private readonly Dictionary<Node, int> _uses;
    private readonly HashSet<Node> _varying;
    private readonly PrecisionAnalysis _precision;
    private readonly SharedValues? _shared;

    /// <param name="roots">All that the method computes.</param>
    /// <param name="varying">The nodes that are vectors.</param>
    /// <param name="precision">Where arithmetic may be fused or approximated.</param>
    /// <param name="shared">The values that the constructor computes; null for the constructor itself.</param>
    public BodyPrinter(Node[] roots, HashSet<Node> varying, PrecisionAnalysis precision, SharedValues? shared)
    {
        (_varying, _precision, _shared) = (varying, precision, shared);
        _uses = GraphWalk.Reachable(roots, Inputs).SelectMany(Inputs).Concat(roots)
            .GroupBy(node => node).ToDictionary(group => group.Key, group => group.Count());
    }

    public Block Body { get; } = new();

    /// <summary>Whether the method is short and straight enough to be copied into unrolled loops.</summary>
    public bool IsSmall => _uses.Keys.Count(_varying.Contains) <= 40 && !Body.Lines.Contains("{");

    public Code Print(Node node) => Print(node, Body);

    public Code Variable(Node node) => Variable(node, Body);

    private bool IsShared(Node node) => _shared is not null && node.Loops.Count == 0 && !_varying.Contains(node);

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
            return _shared!.Field(node);
        }

        if (node.Op == Op.Input)
        {
            return new Code(node.Text, node.Kind, _varying.Contains(node));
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

        if (node.Op == Op.Accumulate)
        {
            return home.Locals[node] = PrintAccumulation(node, home);
        }

        bool isVector = _varying.Contains(node);
        if (isVector && !Expressions.HasVectorForm(node, _precision[node], _varying.Contains))
        {
            return home.Locals[node] = PrintByLane(node, home);
        }

        Code code = !isVector ? Expressions.Scalar(node, Arguments(node, home))
            : Fused(node, home) ?? Expressions.Vector(node, Arguments(node, home));
        bool inline = !named && home == block && _uses[node] == 1 && node.Name is null && code.Text.Length <= LongestInlined;
        return inline ? code : home.Locals[node] = Declare(node.Name, code, home);
    }

    private Code Variable(Node node, Block block) => Print(node, block, named: true);

    private Code[] Arguments(Node node, Block home) => [.. node.Arguments.Select(argument => Print(argument, home))];

    private Code Declare(string? hint, Code value, Block block)
    {
        var variable = new Code(_names.Next(hint), value.Kind, value.IsVector);
        block.Lines.Add($"{value.Type} {variable.Text} = {value.Text};");
        return variable;
    }

    /// <summary>A sum with a product that nothing else uses, as one instruction.</summary>
    private Code? Fused(Node node, Block home)
    {
        if (node.Op != Op.Add || _precision[node] != Precision.Rounded)
        {
            return null;
        }

        int side = IsFusible(node[1]) ? 1 : IsFusible(node[0]) ? 0 : -1;
        if (side < 0)
        {
            return null;
        }

        Node[] operands = [node[side][0], node[side][1], node[1 - side]];
        string arguments = string.Join(", ", operands.Select(operand => Print(operand, home).AsVector.Text));
        return new Code($"T.MultiplyAdd({arguments})", node.Kind, true);

        bool IsFusible(Node term) =>
            term.Op == Op.Multiply && _varying.Contains(term) && _uses[term] == 1 && home.HomeOf(term) == home;
    }

    private Code PrintByLane(Node node, Block home)
    {
        Code lane = Expressions.Scalar(node, [.. node.Arguments.Select(argument => Variable(argument, home).Lane("lane"))]);
        Code result = Declare(node.Name, new Code("default", node.Kind, true), home);
        home.Add(EachLane, [$"{Names.Lanes}.At(ref {result.Text}, lane) = {lane.AsLane};"]);
        return result;
    }

    private Code PrintAccumulation(Node node, Block home)
    {
        Code gradient = Print(node[0], home);
        if (_varying.Contains(node[1]))
        {
            string index = Variable(node[1], home).Lane("lane").Text;
            string value = Variable(node[2], home).Lane("lane").Text;
            home.Add(EachLane, [$"{Names.Lanes}.At(ref {gradient.Text}[{index}], lane) += {value};"]);
        }
        else
        {
            home.Lines.Add($"{gradient.Text}[{Print(node[1], home).Text}] += {Print(node[2], home).AsVector.Text};");
        }

        return gradient;
    }
}
