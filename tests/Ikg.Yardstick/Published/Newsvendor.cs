namespace Ikg.Yardstick.Published;

/// <summary>Mean profit in cents over 200 days of exponential demand, from stock bought at 3 a unit.</summary>
/// <param name="name">The exercise's name.</param>
/// <param name="orders">The stock of each alternative.</param>
/// <param name="prefix">Comes before the stock in an alternative's name, and so hides that it is a number.</param>
/// <param name="paired">Whether one seed gives every alternative the same days.</param>
internal sealed class Newsvendor(string name, int[] orders, string prefix, bool paired) : Exercise
{
    private const int Days = 200;

    public override string Name => name;

    public override Problem Problem => new()
    {
        Alternatives = [.. Numbers(orders).Select(order => prefix + order)],
        Covariates = [Covariate.Continuous("demand", 30, 160), Covariate.Continuous("price", 4, 12)],
    };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        Profit(alternative, x[1], x[0] * (1 - Math.Exp(-orders[alternative] / x[0])));

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Random days = paired ? random : Apart(random, alternative);
        double sold = 0;
        for (int day = 0; day < Days; day++)
        {
            sold += Math.Min(orders[alternative], x[0] * UnitExponential(days));
        }

        return Profit(alternative, x[1], sold / Days);
    }

    private double Profit(int alternative, double price, double sold) => 100 * ((price * sold) - (3 * orders[alternative]));
}
