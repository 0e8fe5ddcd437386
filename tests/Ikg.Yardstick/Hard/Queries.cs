namespace Ikg.Yardstick.Hard;

/// <summary>
/// A table of real cases: only its rows can be run, their sizes are log-normal, and nobody has said so. Each row has a
/// difficulty of its own that no covariate shows.
/// </summary>
internal sealed class Queries : Exercise
{
    private static readonly double[][] Rows = DrawRows(new SeededRandom(7));

    public override string Name => "queries";

    public override Problem Problem { get; } = new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["loop", "hash", "merge", "index"],
        Covariates =
        [
            .. Rows[0].Select((_, j) => Covariate.Continuous(
                FormattableString.Invariant($"size{j}"), Rows.Min(row => row[j]), Rows.Max(row => row[j]))),
        ],
        Population = Rows,
        Sampling = SamplingMode.Population,
    };

    public override double Budget => 240;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        (double outer, double inner, double keys) = (Math.Log(x[0]), Math.Log(x[1]), Math.Log(x[2]));
        return Math.Sin(1e3 * x[5]) + alternative switch
        {
            0 => 0.3 + (0.5 * (outer + inner)),
            1 => 0.3 * Math.Max(outer, inner),
            2 => 0.2 + (0.2 * outer) + (0.2 * keys),
            _ => 0.3 + (0.45 * outer) - (0.25 * keys),
        };
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (0.25 * Gauss(Apart(random, alternative)));

    private static double[][] DrawRows(Random random) =>
        [.. Enumerable.Range(0, 400).Select(_ => Enumerable.Range(0, 6).Select(_ => Math.Exp(2 * Gauss(random))).ToArray())];
}
