using Ikg.Rules;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Tests.Rules;

public sealed class CorrelatedProbabilityOfBestTests
{
    [Fact]
    public void Two_alternatives_follow_the_closed_form_whatever_they_share()
    {
        // The gap is 1, and its variance 9 × (100.25 + 100 − 2 × 100) = 2.25.
        double[] probabilities = new double[2];
        double shortfall = CorrelatedProbabilityOfBest.Resolve([5, 4], [100.25, 100, 100, 100], 1, -3, probabilities);

        double u = 1 / 1.5, upset = Normal.CDF(0, 1, -u);
        Near.Equal([upset, 1 - upset], probabilities, 1e-12);
        Near.Equal(1.5 * (Normal.PDF(0, 1, u) - (u * upset)), shortfall, 1e-12);
    }

    [Fact]
    public void Means_that_move_only_together_leave_no_doubt()
    {
        double[] probabilities = new double[3];

        Assert.Equal(0, CorrelatedProbabilityOfBest.Resolve([1, 1, 0], [.. Enumerable.Repeat(4.0, 9)], 0, 1, probabilities));
        Assert.Equal([1, 0, 0], probabilities);
    }

    [Theory]
    [InlineData(3, 3, 0.004)]
    [InlineData(4, 4, 0.02)]
    [InlineData(8, 2, 0.02)]
    [InlineData(12, 12, 0.03)]
    public void Probabilities_and_shortfall_are_those_of_sampling(int count, int rank, double tolerance)
    {
        const int Draws = 200_000;
        var random = new Random(count);
        for (int repeat = 0; repeat < 3; repeat++)
        {
            Matrix<double> factor = Matrix<double>.Build.Random(count, rank, new Normal(0, 1 / Math.Sqrt(rank), random));
            double[] means = [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble())];
            double[] probabilities = new double[count], wins = new double[count];
            int favourite = Array.IndexOf(means, means.Max());
            double lost = 0;
            foreach (double[] errors in (factor * Matrix<double>.Build.Random(rank, Draws, new Normal(random))).ToColumnArrays())
            {
                System.Numerics.Tensors.TensorPrimitives.Add<double>(errors, means, errors);
                int best = System.Numerics.Tensors.TensorPrimitives.IndexOfMax<double>(errors);
                (wins[best], lost) = (wins[best] + (1.0 / Draws), lost + ((errors[best] - errors[favourite]) / Draws));
            }

            double shortfall =
                CorrelatedProbabilityOfBest.Resolve(
                    means, factor.TransposeAndMultiply(factor).ToRowMajorArray(), favourite, 1, probabilities);

            Assert.All(wins.Zip(probabilities), pair => Assert.Equal(pair.First, pair.Second, tolerance));
            Assert.Equal(1, probabilities.Sum(), 1e-12);
            Near.Equal(lost, shortfall, 2 * tolerance, scale: 0.5);
        }
    }
}
