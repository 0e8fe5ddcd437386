namespace Ikg.Generators.Graph;

/// <summary>How closely a node must follow the author's arithmetic, given what uses it.</summary>
internal enum Precision
{
    /// <summary>A rounding error stays one: products may be regrouped, and fused with sums.</summary>
    Rounded,

    /// <summary>Its sign and its zeros matter, as under <c>Sqrt</c>. It cancels nothing, so regrouping keeps them.</summary>
    Relative,

    /// <summary>It may lie at the edge of a function's domain, as in <c>Sqrt(a * a - b * b)</c>: the order is kept.</summary>
    Ordered,

    /// <summary>It decides a branch or a step, so every bit is kept.</summary>
    Exact,
}
