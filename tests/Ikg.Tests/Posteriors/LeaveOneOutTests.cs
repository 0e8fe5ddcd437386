using Ikg.Posteriors;

namespace Ikg.Tests.Posteriors;

public sealed class LeaveOneOutTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(33)]
    [InlineData(53)]
    public void Each_error_is_that_of_a_plain_process_fitted_without_the_point(int count)
    {
        var random = new Random(count);
        (double[] X, double Value, double Noise)[] data =
        [
            .. Enumerable.Range(0, count).Select(_ => new[] { random.NextDouble(), random.NextDouble() })
                .Select(x => (x, Toy.Truth(0, x) + random.NextDouble(), 0.01 + (0.1 * random.NextDouble()))),
        ];
        Study study = Toy.Study(Toy.Fixed with { Prior = Toy.Fixed.Prior with { Variance = 3 } });
        study.Tell([.. data.Select(row => Observation.At(0, row.X, new SampleResult(row.Value, row.Noise)))]);

        LeftOut[] errors = study.GetRule().Belief.LeaveOneOut()[0];

        Assert.Equal(count, errors.Length);
        for (int i = 0; i < count; i++)
        {
            var others = new PlainProcess(PlainProcess.Matern52(3, 0.4, 0.8), [.. data[..i], .. data[(i + 1)..]]);
            Near.Equal(data[i].Value - others.Mean(data[i].X), errors[i].Error, 1e-9, scale: 1);
            Near.Equal(others.Variance(data[i].X) + data[i].Noise, errors[i].Variance, 1e-9);
        }

        Assert.Empty(study.GetRule().Belief.LeaveOneOut()[1]);
    }
}
