namespace Ikg;

/// <summary>The values that a covariate can take.</summary>
/// <param name="Min">The smallest value.</param>
/// <param name="Max">The largest value.</param>
/// <param name="IsDiscrete">Whether only whole numbers occur, as for an integer or the index of a level.</param>
public readonly record struct CovariateRange(double Min, double Max, bool IsDiscrete)
{
    /// <summary>The lower end for a continuous density: half a step below a discrete range, so that rounding is fair.</summary>
    public double Lower => IsDiscrete ? Min - 0.5 : Min;

    /// <summary>The upper end for a continuous density: half a step above a discrete range.</summary>
    public double Upper => IsDiscrete ? Max + 0.5 : Max;
}
