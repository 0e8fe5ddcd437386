namespace Ikg.Benchmarks.Kernels.Means;

/// <summary>A network of two hidden layers of 16 rectified units, in three covariates.</summary>
[PriorMean("benchmark-network")]
internal sealed partial class Network
{
    private const int Units = 16;

    private static readonly double[] First = Draw(Units * 4), Second = Draw(Units * (Units + 1)), Last = Draw(Units);

    private static double[] Draw(int count) => [.. Enumerable.Range(1, count).Select(i => 0.5 * Math.Sin(i * i))];

    private static double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        Span<double> first = stackalloc double[Units], second = stackalloc double[Units];
        Layer(First, x, first);
        Layer(Second, first, second);
        double sum = 0;
        for (int i = 0; i < Units; i++)
        {
            sum += Last[i] * second[i];
        }

        return sum;
    }

    private static void Layer(double[] weights, ReadOnlySpan<double> input, Span<double> output)
    {
        for (int i = 0; i < output.Length; i++)
        {
            int row = i * (input.Length + 1);
            output[i] = weights[row + input.Length];
            for (int j = 0; j < input.Length; j++)
            {
                output[i] += weights[row + j] * input[j];
            }

            if (output[i] < 0)
            {
                output[i] = 0;
            }
        }
    }
}
