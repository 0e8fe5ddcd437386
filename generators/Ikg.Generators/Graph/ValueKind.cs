namespace Ikg.Generators.Graph;

/// <summary>The type of a node.</summary>
internal enum ValueKind
{
    Real,
    Integer,
    Boolean,

    /// <summary>The whole gradient array. Passing it on as a value keeps additions to it inside their loops.</summary>
    Gradient,
}
