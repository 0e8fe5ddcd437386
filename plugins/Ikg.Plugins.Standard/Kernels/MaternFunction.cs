using MathNet.Numerics;

namespace Ikg.Plugins.Standard;

/// <summary>2^(1−ν) z^ν K_ν(z) / Γ(ν) at z = √(2ν) r, and its slope in r.</summary>
/// <remarks>
/// The factors of that product overflow long before it does. It is also a mixture of squared exponentials,
/// ν^ν e^−ν / Γ(ν) × ∫ exp(−ν (e^u − 1 − u) − r² e^−u / 2) du, whose integrand is positive, smooth and has one peak, so the
/// trapezoid rule gives it to rounding for every ν and r.
/// </remarks>
internal static class MaternFunction
{
    /// <summary>Beyond these, r² would leave the range of a double.</summary>
    private const double Nearest = 1e-150, Farthest = 1e100;

    /// <summary>Beyond this, the kernel equals the squared exponential to rounding.</summary>
    private const double Smoothest = 1e16;

    [Derivative(nameof(r), nameof(Slope))]
    public static double Value(double nu, double r) => r < Nearest ? 1 : Math.Min(1, Mixture(nu, r, order: 0));

    public static double Slope(double nu, double r) => r < Nearest ? 0 : -Mixture(nu, r, order: 1);

    /// <summary>The mixture with its integrand multiplied by (r e^−u)^order.</summary>
    private static double Mixture(double nu, double r, int order)
    {
        if (!(r <= Farthest))
        {
            return double.IsNaN(r) ? r : 0;
        }

        // The peak is where e^u solves ν w² − (ν − order) w − r²/2 = 0. Each branch avoids a cancellation.
        nu = Math.Min(nu, Smoothest);
        double half = 0.5 * r * r, linear = nu - order, curvature = double.Hypot(linear, r * Math.Sqrt(2 * nu));
        double peak = linear >= 0 ? (linear + curvature) / (2 * nu) : 2 * half / (curvature - linear);
        double u = Math.Log(peak), rightWall = nu * peak, leftWall = half / peak;
        double height = Math.Exp(LogScale(nu) - (nu * Excess(u, peak)) - leftWall + (order * (Math.Log(r) - u)));

        // This step keeps the rule's error near e^−39, for a narrow peak and for a wide one.
        double step = 1 / Math.Sqrt(16 + (2.5 * curvature));
        return height == 0 ? 0 : height * step * (1 + Flank(rightWall, leftWall, step) + Flank(leftWall, rightWall, step));
    }

    /// <summary>The sum of the integrand on one side of its peak, as a multiple of the peak.</summary>
    private static double Flank(double wallAhead, double wallBehind, double step)
    {
        double sum = 0, term = 1;
        for (int node = 1; term > 1e-17 && node * step < 709; node++)
        {
            double v = node * step, growth = Math.Exp(v);
            term = Math.Exp((-wallAhead * Excess(v, growth)) - (wallBehind * Excess(-v, 1 / growth)));
            sum += term;
        }

        return sum;
    }

    /// <summary>e^v − 1 − v, given e^v; by its series where the subtraction would lose digits.</summary>
    private static double Excess(double v, double exponential)
    {
        if (Math.Abs(v) > 0.1)
        {
            return exponential - 1 - v;
        }

        double series = 1;
        for (int n = 11; n > 2; n--)
        {
            series = 1 + (series * v / n);
        }

        return 0.5 * v * v * series;
    }

    /// <summary>log(ν^ν e^−ν / Γ(ν)); by Stirling's series where its terms would cancel.</summary>
    private static double LogScale(double nu)
    {
        double s = 1 / (nu * nu);
        return nu < 15
            ? (nu * Math.Log(nu)) - nu - SpecialFunctions.GammaLn(nu + 1) + Math.Log(nu)
            : (0.5 * Math.Log(nu / Math.Tau))
                - (((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / nu);
    }
}
