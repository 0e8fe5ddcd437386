namespace Ikg.Plugins.Standard;

/// <summary>(1 + s + s²/3) exp(−s) with s = √5 r, for means with two derivatives. The default.</summary>
[Kernel("matern52")]
public sealed partial class Matern52
{
    private static double Correlation(double r)
    {
        double s = Math.Sqrt(5) * r;
        return (1 + s + (5.0 / 3 * (r * r))) * Math.Exp(-s);
    }
}
