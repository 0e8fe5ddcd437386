namespace Ikg.Plugins.Problems;

/// <summary>2^(2−a) (1 + ‖x − 5‖² / (10 d)): each alternative costs half the one before, and the centre least.</summary>
[Cost("p3")]
public sealed partial class P3Cost
{
    private static double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double distance = 0;
        for (int j = 0; j < x.Length; j++)
        {
            distance += (x[j] - 5) * (x[j] - 5);
        }

        return Math.Pow(2, 2 - alternative) * (1 + (distance / (10 * x.Length)));
    }
}
