using Ikg.Numerics;

namespace Ikg.Tests.Numerics;

public sealed class QuasiNewtonTests
{
    [Fact]
    public void The_minimiser_solves_Rosenbrocks_valley_past_points_with_no_value()
    {
        double[] x = [-1.2, 1];
        QuasiNewton.Minimize(
            (at, gradient) =>
            {
                double bend = at[1] - (at[0] * at[0]);
                (gradient[0], gradient[1]) = ((-400 * at[0] * bend) - (2 * (1 - at[0])), 200 * bend);
                return at[1] > 1.05 ? double.NaN : (100 * bend * bend) + Math.Pow(1 - at[0], 2);
            },
            x,
            evaluations: 2000,
            tolerance: 1e-14);

        Near.Equal([1, 1], x, 1e-5);
    }
}
