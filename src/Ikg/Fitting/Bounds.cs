namespace Ikg.Fitting;

/// <summary>The values that a parameter may take.</summary>
/// <param name="Min">The lower bound, or −∞.</param>
/// <param name="Max">The upper bound, or ∞.</param>
/// <param name="Unit">A typical change, for a parameter with no bounds.</param>
internal readonly record struct Bounds(double Min, double Max, double Unit = 1)
{
    public static Bounds Positive { get; } = new(0, double.PositiveInfinity);

    public static Bounds None { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static Bounds Share { get; } = new(0, 1);

    public static Bounds Of(FormulaParameter parameter) =>
        new(parameter.Min, parameter.Max, Math.Max(1, Math.Abs(parameter.Value)));
}
