using Ikg.Generators.Graph;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Lowering.Values;

/// <summary>What an expression stands for while it is lowered. Only scalars reach the graph.</summary>
internal abstract record Value
{
    /// <summary>
    /// The value of an unassigned variable, a void call or a throw. It is never used, so it merges with anything.
    /// </summary>
    public static readonly Value Nothing = new Marker(nameof(Nothing));

    /// <summary>The value of an expression whose error has been reported. Its uses raise no more.</summary>
    public static readonly Value Invalid = new Marker(nameof(Invalid));

    public static implicit operator Value(Node node) => new Scalar(node);

    /// <summary>One value where the condition holds, and the other elsewhere.</summary>
    public static Value Choose(Node condition, Value whenTrue, Value whenFalse) => (whenTrue, whenFalse) switch
    {
        _ when whenTrue == Invalid || whenFalse == Invalid => Invalid,
        _ when condition.Is(1) || whenTrue == whenFalse || whenFalse == Nothing => whenTrue,
        _ when condition.Is(0) || whenTrue == Nothing => whenFalse,
        (Scalar left, Scalar right) => condition.Select(left.Node, right.Node),
        (LongInteger left, LongInteger right) => new LongInteger(condition.Select(left.Node, right.Node)),
        (Items left, Items right) when left.Values.Count == right.Values.Count =>
            new Items(new(left.Values.Zip(right.Values, (a, b) => Choose(condition, a, b)))),
        _ => new Choice(condition, whenTrue, whenFalse),
    };

    private sealed record Marker(string Name) : Value;
}

/// <summary>A double, int, enum or bool.</summary>
internal sealed record Scalar(Node Node) : Value;

/// <summary>A long, held in a double that is whole and equals it exactly.</summary>
internal sealed record LongInteger(Node Node) : Value;

/// <summary>What a <c>ref</c>, <c>out</c> or <c>in</c> variable holds.</summary>
internal sealed record Reference(Place Place) : Value;

/// <summary>The covariates of x or y.</summary>
internal sealed record Point(string Name) : Value;

/// <summary>A hyperparameter array, whose values are among the parameters.</summary>
/// <param name="Array">The instance's array, which gives the length; null if there is one value for each covariate.</param>
/// <param name="Offset">Where its values start.</param>
/// <param name="IsNeverNegative">Whether its bounds say so.</param>
internal sealed record FittedArray(Stored? Array, Node Offset, bool IsNeverNegative) : Value;

/// <summary>The memory of a <c>stackalloc</c>. Its content is kept apart, so that every span of it sees every write.</summary>
/// <param name="Allocation">Its first content.</param>
/// <param name="Length">The number of its items.</param>
/// <param name="Kind">Their type.</param>
/// <param name="Owner">The call that made it.</param>
/// <param name="Reached">The condition under which it was made.</param>
internal sealed record ScratchArray(Node Allocation, Node Length, ValueKind Kind, Frame Owner, Node Reached) : Value;

/// <summary>A tuple, or a list whose items are written out.</summary>
internal sealed record Items(EquatableArray<Value> Values) : Value;

internal sealed record Slice(Value Source, Node Start, Node Length) : Value;

/// <summary>One of two values that are not scalars, such as the tables of two alternatives.</summary>
internal sealed record Choice(Node Condition, Value WhenTrue, Value WhenFalse) : Value;

/// <summary>Something that generated code reads as it is: the plugin, or what fields, properties and indexes lead to.</summary>
/// <param name="Path">The C# that reads it, with {0}, {1}… for the indexes.</param>
/// <param name="Indexes">The indexes along the path.</param>
/// <param name="Exists">Whether those are in range, and no step is null.</param>
/// <param name="Type">Its type.</param>
internal sealed record Stored(string Path, EquatableArray<Node> Indexes, Node Exists, ITypeSymbol Type) : Value
{
    /// <summary>For an item of a table of doubles, how to read it at a vector of indexes.</summary>
    public Gather? Gather { get; init; }

    /// <summary>Reads a scalar; <paramref name="format"/> has {0} for the path. What does not exist reads as 0.</summary>
    public Node Read(string format, ValueKind kind)
    {
        string scalar = format.Replace("{0}", Path);
        if (Gather is null || kind != ValueKind.Real)
        {
            return Exists.Graph.Guarded(new Function(scalar, kind), Indexes, Exists);
        }

        var function = new Function(scalar)
        {
            Vector = Gather.TableExists.Is(1) ? Gather.Text : $"({{{Indexes.Count}}} ? {Gather.Text} : default)",
            ScalarArguments = [.. Enumerable.Range(0, Gather.OuterIndexes), Indexes.Count],
        };
        return Exists.Graph.Guarded(function, Indexes.Append(Gather.TableExists), Exists);
    }
}

/// <summary>The vector form of reading a table, which is safe at any index.</summary>
/// <param name="Text">Its C#.</param>
/// <param name="OuterIndexes">How many indexes lead to the table itself. They must be the same in every lane.</param>
/// <param name="TableExists">Whether the table can be read at all.</param>
internal sealed record Gather(string Text, int OuterIndexes, Node TableExists);
