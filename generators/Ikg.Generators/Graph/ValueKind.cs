namespace Ikg.Generators.Graph;

/// <summary>The type of a node.</summary>
internal enum ValueKind
{
    Real,
    Integer,
    Boolean,

    /// <summary>The whole content of a scratch array. At most one operation overwrites it, which can so work in place.</summary>
    Array,

    /// <summary>What a method writes for its caller. Passing it on as a value keeps writes inside their loops.</summary>
    Output,
}
