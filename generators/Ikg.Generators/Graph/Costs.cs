namespace Ikg.Generators.Graph;

/// <summary>Rough costs of operations, in additions. They are heuristics, from timings on x86-64.</summary>
internal static class Costs
{
    /// <summary>A comparison with its jump.</summary>
    public const double Branch = 2;

    /// <summary>A division, a square root, or reading a table at a vector of indexes.</summary>
    public const double Division = 4;

    /// <summary>Calling the author's method at all.</summary>
    public const double Call = 10;

    /// <summary>A radial kernel's r, in a few covariates.</summary>
    public const double Distance = 25;

    /// <summary>An exponential or the like, for a whole vector.</summary>
    public const double VectorFunction = 12;

    /// <summary>The same in scalar code, or a function that the generator cannot see into.</summary>
    public const double ScalarFunction = 25;

    /// <summary>What one operation costs in scalar code.</summary>
    public static double OfScalar(Node node) =>
        node.Op == Op.Divide || node.Function == MathFunctions.Sqrt ? Division
        : node.Op is Op.Less or Op.LessOrEqual or Op.Equal ? Branch
        : node.Function is { IsTrivial: false, Kind: ValueKind.Real }
            && (node.Op == Op.Function || node.Function.Partials.Count > 0)
            ? ScalarFunction
        : 1;
}
