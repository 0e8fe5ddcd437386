namespace Ikg.Yardstick.Published;

/// <summary>Branin's function on 10 alternatives and 10 weighted contexts, from Cakmak, Zhou and Gao, arXiv 2201.07782.</summary>
internal sealed class Branin() : NoisyFunction(3)
{
    private static readonly (double Context, int Percent)[] Contexts =
    [
        (0.178606, 2), (0.288236, 5), (0.351108, 8), (0.459383, 20), (0.581341, 10),
        (0.645024, 15), (0.70782, 7), (0.791148, 20), (0.920748, 10), (0.970053, 3),
    ];

    public override string Name => "branin";

    public override Problem Problem => new()
    {
        Alternatives = Numbers(Enumerable.Range(0, 10)),
        Covariates = UnitRanges("c"),
        Population = [.. Contexts.SelectMany(each => Enumerable.Repeat<double[]>([each.Context], each.Percent))],
    };

    public override double Budget => 700;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double u = (15.0 * alternative / 9) - 5, turns = u / Math.PI;
        double floor = (15 * x[0]) - (1.275 * turns * turns) + (5 * turns) - 6;
        return -0.36176 * ((floor * floor) + ((10 - (1.25 / Math.PI)) * Math.Cos(u)) + 10);
    }
}
