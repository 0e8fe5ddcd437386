namespace Ikg.Generators.Graph;

/// <summary>What a node computes. No operation throws or has an effect, so any may be shared, moved or dropped.</summary>
internal enum Op
{
    Constant,

    /// <summary>A value that the caller supplies, known by its text.</summary>
    Input,

    /// <summary>One covariate of the point that the text names.</summary>
    Coordinate,

    /// <summary>One of the flattened hyperparameters.</summary>
    Parameter,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    ToReal,
    Less,
    LessOrEqual,
    Equal,
    And,
    Or,
    Not,
    Select,

    /// <summary>The second argument, or 0 where the first is 0, even if the second is NaN there.</summary>
    UnlessZero,

    /// <summary>A function that is defined for every argument.</summary>
    Function,

    /// <summary>A read of a setting, or a call of an opaque method. It happens only if the last argument holds.</summary>
    Guarded,

    /// <summary>The number of iterations of a loop before this one.</summary>
    Counter,

    /// <summary>A loop's variable at the start of an iteration.</summary>
    State,

    /// <summary>A loop's variable after the last iteration.</summary>
    Result,

    /// <summary>A gradient, with the third argument added at the index that the second gives.</summary>
    Accumulate,
}
