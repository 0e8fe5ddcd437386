namespace Ikg.Plugins.Problems;

/// <summary>Death from other causes, by the United States Life Tables of 2011.</summary>
internal static class LifeTable
{
    public const int FirstAge = 55, LastAge = 100;

    /// <summary>Death from other causes strikes once a year, after this many months.</summary>
    public const int MonthsBeforeDeath = 6;

    private static readonly double[] Deaths =
    [
        0.007779, 0.008415, 0.009074, 0.009727, 0.010371, 0.011034, 0.011738, 0.012489, 0.013335, 0.014319,
        0.015482, 0.016824, 0.018330, 0.019900, 0.021539, 0.023396, 0.025476, 0.027794, 0.030350, 0.033204,
        0.036345, 0.039788, 0.043720, 0.048335, 0.053650, 0.059565, 0.065848, 0.072956, 0.080741, 0.089357,
        0.099650, 0.110901, 0.123146, 0.136412, 0.150710, 0.166038, 0.182374, 0.199676, 0.217880, 0.236903,
        0.256636, 0.276954, 0.297713, 0.318755, 0.339914, 1,
    ];

    /// <summary>The chance of living through the year of this age.</summary>
    public static double Survival(int age) => 1 - Deaths[age - FirstAge];

    /// <summary>Draws the months that someone of this age has left.</summary>
    public static int DrawMonths(int age, Random random)
    {
        double luck = random.NextDouble();
        int years = 0;
        for (double alive = Survival(age); alive > luck; alive *= Survival(age + years))
        {
            years++;
        }

        return (12 * years) + MonthsBeforeDeath;
    }
}
