using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Lowering;

/// <summary>One call of a method, which is lowered in its caller's place.</summary>
internal sealed class Frame(IMethodSymbol method, IOperation body, Value self, Frame? caller)
{
    /// <summary>What <c>this</c> stands for.</summary>
    public Value Self => self;

    /// <summary>The key of the hidden variable that holds the value returned.</summary>
    public object Result { get; } = new();

    /// <summary>The key of the hidden variable that tells whether a loop was left by returning.</summary>
    public object HasReturned { get; } = new();

    public IOperation Body => body;

    /// <summary>The condition under which the body's current statement is reached. Any other point has left for good.</summary>
    public Node? Reached { get; set; }

    public List<Flow> Returns { get; } = [];

    /// <summary>Within a loop of this method, the jumps that leave the innermost one.</summary>
    public List<Flow>? LoopExits { get; set; }

    public bool IsWithin(IMethodSymbol other) => Symbols.Same(method, other) || caller?.IsWithin(other) == true;
}
