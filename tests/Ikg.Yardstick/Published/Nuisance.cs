namespace Ikg.Yardstick.Published;

/// <summary>Of ten covariates, two decide, and four shift all the alternatives by far more.</summary>
internal sealed class Nuisance() : NoisyFunction(0.1)
{
    public override string Name => "nuisance";

    public override Problem Problem => new()
    {
        Alternatives = ["a", "b", "c"],
        Covariates = UnitRanges([.. Numbers(Enumerable.Range(0, 10)).Select(j => $"x{j}")]),
    };

    public override double Budget => 300;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        (2 * Math.Cos(6 * x[4])) + (3 * x[8] * Math.Tanh(5 * (x[1] - 0.5))) + x[6]
        + alternative switch { 0 => 0, 1 => 0.8 * (x[2] - 0.45), _ => 0.3 * Math.Sin(5 * x[5]) };
}
