namespace Ikg.Plugins.Problems;

/// <summary>The modified Griewank functions of Ding, Hong, Shen and Zhang (2022).</summary>
internal static class Griewank
{
    public const double Noise = 0.01;

    /// <summary>θ(a, x) = Σ xⱼ² / 4000 − 1.5^(d−1) Π cos(xⱼ / √((a + 1) j)).</summary>
    public static double Mean(int alternative, ReadOnlySpan<double> x)
    {
        double bowl = 0, ripple = 1;
        for (int j = 0; j < x.Length; j++)
        {
            bowl += x[j] * x[j] / 4000;
            ripple *= Math.Cos(x[j] / Math.Sqrt((alternative + 1) * (j + 1)));
        }

        return bowl - (Amplitude(x.Length) * ripple);
    }

    /// <summary>λ(a, x) = 0.01 (1.5^(d−1) + θ(a, x)), which is exactly 0 at the origin.</summary>
    public static double VaryingNoise(int alternative, ReadOnlySpan<double> x) =>
        Noise * (Amplitude(x.Length) + Mean(alternative, x));

    private static double Amplitude(int dimension) => Math.Pow(1.5, dimension - 1);
}
