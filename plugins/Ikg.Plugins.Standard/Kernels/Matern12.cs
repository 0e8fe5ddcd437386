namespace Ikg.Plugins.Standard;

/// <summary>exp(−r), for means that are continuous but rough.</summary>
[Kernel("matern12")]
public sealed partial class Matern12
{
    private static double Correlation(double r) => Math.Exp(-r);
}
