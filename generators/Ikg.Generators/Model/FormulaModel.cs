namespace Ikg.Generators.Model;

/// <summary>A compiled formula. It is text, so that it compares by content.</summary>
/// <param name="Shape">Which signature the formula has.</param>
/// <param name="StaticOwner">The type to call the author's method on, if that is static.</param>
/// <param name="Method">The name of the author's method.</param>
/// <param name="Accessors">Members of the plugin through which the formula's struct reads what it cannot name.</param>
/// <param name="Members">The members of that struct.</param>
/// <param name="CallsDeclaredFunctions">Whether it calls a method marked <c>[Derivative]</c> or <c>[Opaque]</c>.</param>
/// <param name="HasScalarValues">Whether blocks of values come from the author's method, which is then the faster.</param>
internal sealed record FormulaModel(
    FormulaShape Shape, string? StaticOwner, string Method, EquatableArray<string> Accessors, string Members,
    bool CallsDeclaredFunctions, bool HasScalarValues);
