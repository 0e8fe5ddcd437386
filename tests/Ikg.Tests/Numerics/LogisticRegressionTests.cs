using Ikg.Numerics;

namespace Ikg.Tests.Numerics;

public sealed class LogisticRegressionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_mode_and_the_evidence_agree_with_a_sum_over_a_grid(int seed)
    {
        var random = new Random(seed);
        double[] x = [.. Enumerable.Range(0, 60).Select(_ => (2 * random.NextDouble()) - 1)];
        double[] y = [.. x.Select(value => random.NextDouble() < 1 / (1 + Math.Exp(0.5 - (2 * value))) ? 1.0 : 0)];
        const double Step = 0.04;
        double Density(double level, double slope) =>
            x.Zip(y, (u, outcome) => 1 / (1 + Math.Exp((1 - (2 * outcome)) * (level + (slope * u))))).Aggregate((a, b) => a * b)
            * Math.Exp((-0.5 * Math.Pow((level + 1) / 2, 2)) - (0.5 * Math.Pow(slope / 3, 2))) / (2 * Math.PI * 2 * 3);
        (double Level, double Slope, double Density)[] grid =
        [
            .. from i in Enumerable.Range(-75, 150)
               from k in Enumerable.Range(-40, 220)
               select (i * Step, k * Step, Density(i * Step, k * Step)),
        ];

        var fit = LogisticRegression.Fit(y, [([.. x.Select(_ => 1.0)], -1, 2), (x, 0, 3)]);

        Assert.Equal(Math.Log(grid.Sum(cell => cell.Density) * Step * Step), fit.LogEvidence, 0.05);
        Assert.Equal(grid.MaxBy(cell => cell.Density).Level, fit.Coefficients[0], Step);
        Assert.Equal(grid.MaxBy(cell => cell.Density).Slope, fit.Coefficients[1], Step);
    }
}
