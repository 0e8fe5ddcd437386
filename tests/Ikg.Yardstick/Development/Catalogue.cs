namespace Ikg.Yardstick.Development;

/// <summary>Thirty products with no attributes, each suiting its own kind of customer.</summary>
internal sealed class Catalogue() : NoisyFunction(0.15)
{
    public override string Name => "catalogue";

    public override Problem Problem => new()
    {
        Alternatives = [.. Numbers(Enumerable.Range(1, 30)).Select(number => $"product {number}")],
        Covariates = UnitRanges("income", "age"),
    };

    public override double Budget => 400;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        (2 * x[0]) + Math.Sin(3 * x[1]) + (0.4 * Math.Sin(7.1 * alternative))
        + (Math.Cos(2.4 * alternative) * (x[0] - 0.5)) + (Math.Sin(2.4 * alternative) * (x[1] - 0.5));
}
