namespace Ikg;

internal static class Tuning
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Values = new();

    public static double Get(string name, double value) => Values.GetOrAdd(
        name, static (n, v) => Environment.GetEnvironmentVariable("T_" + n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : v, value);
}
