namespace Ikg.Yardstick.Hard;

/// <summary>Thirty covariates. Every one moves both alternatives a little, and three decide between them.</summary>
internal sealed class Markers() : NoisyFunction(0.4)
{
    public override string Name => "markers";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["standard", "targeted"],
        Covariates = UnitRanges([.. Numbers(Enumerable.Range(1, 30)).Select(j => $"marker{j}")]),
    };

    public override double Budget => 240;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double prognosis = 2 * x[3] * x[11];
        for (int j = 0; j < x.Length; j++)
        {
            prognosis += Math.Cos(1.7 * j) * x[j];
        }

        return prognosis + (alternative * ((1.5 * x[7]) - (1.2 * x[19] * x[19]) + (0.6 * x[25]) - 0.6));
    }
}
