using Ikg.Plugins.Standard;

namespace Ikg.Yardstick.Development;

/// <summary>Unequal costs: the finest of three solvers is twelve times as dear to try as the coarsest.</summary>
internal sealed class Meshes : Exercise
{
    public override string Name => "meshes";

    public override Problem Problem => new()
    {
        Alternatives = ["coarse", "adaptive", "fine"],
        Covariates = [Covariate.Continuous("speed", 10, 90), Covariate.Continuous("angle", -5, 20)],
        Cost = new PerAlternativeCost { Values = [0.5, 2, 6] },
    };

    public override double Budget => 400;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        (4e-4 * Math.Sqrt(x[0]) * Math.Cos(x[1] / 12)) + alternative switch
        {
            0 => -6e-8 * x[0] * x[0],
            1 => -1e-4 - (2e-6 * x[1] * x[1]),
            _ => -2.6e-4 + (5e-5 * Math.Sin(x[0] / 15)),
        };

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (1e-4 / (1 + (0.5 * alternative)) * Gauss(Apart(random, alternative)));
}
