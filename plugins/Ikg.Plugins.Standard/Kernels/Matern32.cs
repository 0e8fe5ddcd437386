namespace Ikg.Plugins.Standard;

/// <summary>(1 + s) exp(−s) with s = √3 r, for means with one derivative.</summary>
[Kernel("matern32")]
public sealed partial class Matern32
{
    private static double Correlation(double r)
    {
        double s = Math.Sqrt(3) * r;
        return (1 + s) * Math.Exp(-s);
    }
}
