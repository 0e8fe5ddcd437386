namespace Ikg.Generators.Graph;

/// <summary>All that the compiler knows of a function: how to print it, evaluate it and differentiate it.</summary>
/// <param name="scalar">Its scalar C#, with {0}, {1}… for the arguments.</param>
/// <param name="kind">The type of its value.</param>
internal sealed class Function(string scalar, ValueKind kind = ValueKind.Real)
{
    public string Scalar => scalar;

    public ValueKind Kind => kind;

    /// <summary>Its vector C#; without one it runs lane by lane.</summary>
    public string? Vector { get; init; }

    /// <summary>The arguments that its vector C# takes only as scalars.</summary>
    public IReadOnlyList<int> ScalarArguments { get; init; } = [];

    /// <summary>An argument that its vector C# takes as a scalar where that is one.</summary>
    public int? OverloadedArgument { get; init; }

    /// <summary>Whether it costs no more than a store and a load, and is finite wherever its arguments are.</summary>
    public bool IsTrivial { get; init; }

    /// <summary>Whether its value lies between −1 and 1 for every finite argument.</summary>
    public bool IsBounded { get; init; }

    /// <summary>What to call its value if the author does not.</summary>
    public string? Label { get; set; }

    /// <summary>A test, in C#, that tells whether its value will be used.</summary>
    public string? UsedIf { get; init; }

    /// <summary>The strictest precision that the vector form meets.</summary>
    public Precision VectorMeets { get; init; } = Precision.Exact;

    /// <summary>The precision that it needs of its arguments.</summary>
    public Precision Needs { get; init; } = Precision.Ordered;

    /// <summary>Its value during the build, if that can be known.</summary>
    public Func<double[], double>? Evaluate { get; init; }

    /// <summary>Whether that value has the same bits on every machine, so that constants may be folded.</summary>
    public bool IsExact { get; init; }

    /// <summary>For each argument, the derivative in it, given the node; null or missing where that is 0.</summary>
    public IReadOnlyList<Func<Node, Node>?> Partials { get; init; } = [];
}
