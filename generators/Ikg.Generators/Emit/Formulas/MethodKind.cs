namespace Ikg.Generators.Emit.Formulas;

/// <summary>What a generated method works on.</summary>
internal enum MethodKind
{
    /// <summary>The settings alone.</summary>
    Constructor,

    /// <summary>A vector of points or distances.</summary>
    OfPoints,

    /// <summary>One x, which is a scalar there, and a vector of y.</summary>
    OfPairs,
}
