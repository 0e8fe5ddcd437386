namespace Ikg.Yardstick.Rivals;

/// <summary>The opportunity costs of the simplest rivals, one for each seed.</summary>
internal sealed record RivalCosts(double[] Random, (double Quadratic, double Process)[] Regressions)
{
    /// <summary>The regression that is better on average, which is picked afterwards and so flatters the rival.</summary>
    public double[] Plain => Regressions.Sum(each => each.Quadratic - each.Process) < 0
        ? [.. Regressions.Select(each => each.Quadratic)]
        : [.. Regressions.Select(each => each.Process)];
}
