namespace Ikg.Generators.Graph;

/// <summary>A loop whose number of iterations is known when it starts, and is the same for every point.</summary>
internal sealed class Loop
{
    private readonly List<LoopVariable> _variables = [];

    public Loop(Node count, Loop? reverses = null)
    {
        Count = count;
        Reverses = reverses;
        Counter = reverses?.Counter ?? count.Graph.LoopNode(Op.Counter, ValueKind.Integer, this, null, [this]);
    }

    /// <summary>The number of iterations; none if it is negative.</summary>
    public Node Count { get; }

    public Node Counter { get; }

    /// <summary>A guess at the number of iterations, for estimates of cost.</summary>
    public double TypicalCount => Count.IsConstant ? Math.Max(Count.Number, 0) : 8;

    /// <summary>For a backward pass, the loop whose iterations it visits last to first, seeing its counter and states.</summary>
    public Loop? Reverses { get; }

    public IReadOnlyList<LoopVariable> Variables => _variables;

    /// <summary>Once closed, the enclosing loops that it depends on.</summary>
    public IReadOnlyList<Loop> OuterLoops { get; private set; } = [];

    /// <summary>Conditions without which an iteration, and all after it, make no difference. Any may be left out.</summary>
    public IReadOnlyList<Node> Conditions { get; set; } = [];

    public static Loop? Innermost(IEnumerable<Loop> loops) => loops.OrderBy(loop => loop.Counter.Id).LastOrDefault();

    public bool Binds(Loop loop) => loop == this || loop == Reverses;

    public LoopVariable Carry(Node initial, string? name = null)
    {
        var variable = new LoopVariable(this, initial, name);
        _variables.Add(variable);
        return variable;
    }

    /// <summary>Makes the results, once each variable has its next value.</summary>
    public void Close()
    {
        OuterLoops =
        [
            .. _variables.SelectMany(variable => variable.Initial.Loops.Concat(variable.Next.Loops))
                .Concat(Count.Loops).Concat(Reverses?.OuterLoops ?? []).Where(loop => !Binds(loop)).Distinct(),
        ];
        foreach (LoopVariable variable in _variables)
        {
            variable.Result = variable.Next == variable.State || variable.Next == variable.Initial
                ? variable.Initial
                : Count.Graph.LoopNode(Op.Result, variable.Initial.Kind, this, variable, OuterLoops);
        }
    }
}
