namespace Ikg.Yardstick.Development;

/// <summary>
/// A discrete-event simulation of a call centre with no waiting room: the cost of its lines and lost calls in an hour. The
/// mean is Erlang's B formula, and one seed gives every alternative the same calls.
/// </summary>
internal sealed class Trunks : Exercise
{
    private const int WarmUp = 100, Calls = 400;
    private static readonly int[] Lines = [4, 6, 8, 10, 12, 14];

    public override string Name => "trunks";

    public override Problem Problem => new()
    {
        Goal = Goal.Minimize,
        Alternatives = Numbers(Lines),
        Covariates = [Covariate.Continuous("load", 2, 9), Covariate.Continuous("penalty", 2, 10)],
    };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double lost = 1;
        for (int line = 1; line <= Lines[alternative]; line++)
        {
            lost = x[0] * lost / (line + (x[0] * lost));
        }

        return Lines[alternative] + (x[1] * x[0] * lost);
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        double[] freeAt = new double[Lines[alternative]];
        double now = 0, lost = 0;
        for (int call = -WarmUp; call < Calls; call++)
        {
            now += UnitExponential(random) / x[0];
            double length = UnitExponential(random);
            int line = Array.FindIndex(freeAt, time => time <= now);
            if (line >= 0)
            {
                freeAt[line] = now + length;
            }

            lost += line < 0 && call >= 0 ? 1 : 0;
        }

        return Lines[alternative] + (x[1] * x[0] * lost / Calls);
    }
}
