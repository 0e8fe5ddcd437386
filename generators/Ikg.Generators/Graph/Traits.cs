namespace Ikg.Generators.Graph;

/// <summary>What the stages that read a term must know of the expression behind it.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>The formula has a derivative in a hyperparameter through it.</summary>
    Fitted = 1,

    /// <summary>The formula has a derivative in x through it.</summary>
    Moving = 2,

    /// <summary>It may be infinite or NaN for ordinary input.</summary>
    Unbounded = 4,
}
