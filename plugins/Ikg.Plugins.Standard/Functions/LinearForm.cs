namespace Ikg.Plugins.Standard;

internal static class LinearForm
{
    public static double Of(double[] slopes, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += slopes[slopes.Length == 1 ? 0 : j] * x[j];
        }

        return sum;
    }
}
