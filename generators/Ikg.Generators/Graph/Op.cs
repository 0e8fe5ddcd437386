namespace Ikg.Generators.Graph;

/// <summary>What a node computes. No operation throws, and effects are threaded through arguments.</summary>
internal enum Op
{
    Constant,

    /// <summary>A value that the caller supplies, known by its text.</summary>
    Input,

    /// <summary>One covariate of the point that the text names.</summary>
    Coordinate,

    /// <summary>One of the flattened hyperparameters. Its number is 1 if it is never negative.</summary>
    Parameter,

    /// <summary>What another stage left in the array that the text names. Its number holds its <see cref="Traits"/>.</summary>
    Term,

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

    /// <summary>
    /// A new scratch array of zeros, of the first argument's length. The second is the counter of the loop that makes it, if any.
    /// </summary>
    Allocate,

    /// <summary>
    /// An array or the output, once the other arguments have been computed. Whatever overwrites an array takes it from here.
    /// </summary>
    After,

    /// <summary>The item of a scratch array at an index.</summary>
    Read,

    /// <summary>A scratch array, with the third argument at the index that the second gives.</summary>
    Write,

    /// <summary>The output, once the fourth argument is added to an array of derivatives, the second, at an index.</summary>
    Deposit,

    /// <summary>What the output so far has deposited in an array of derivatives at an index, where it leaves 0.</summary>
    Withdraw,

    /// <summary>The output, with the third argument added at an index of the array that the text names.</summary>
    Accumulate,

    /// <summary>The output, with the third argument put at an index of the array that the text names.</summary>
    Store,
}
