namespace Ikg.Plugins.Standard;

/// <summary>exp(−r²/2), for means that are smooth to every order.</summary>
[Kernel("squared-exponential")]
public sealed partial class SquaredExponential
{
    private static double Correlation(double r) => Math.Exp(-0.5 * (r * r));
}
