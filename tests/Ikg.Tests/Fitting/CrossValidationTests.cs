using Ikg.Fitting;
using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Tests.Fitting;

public sealed class CrossValidationTests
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

        LeftOut[] errors = study.GetRule().Fit!.LeftOut[0];

        Assert.Equal(count, errors.Length);
        for (int i = 0; i < count; i++)
        {
            var others = new PlainProcess(PlainProcess.Matern52(3, 0.4, 0.8), [.. data[..i], .. data[(i + 1)..]]);
            Near.Equal(data[i].Value - others.Mean(data[i].X), errors[i].Error, 1e-9, scale: 1);
            Near.Equal(others.Variance(data[i].X) + data[i].Noise, errors[i].Variance, 1e-9);
        }

        Assert.Empty(study.GetRule().Fit!.LeftOut[1]);
    }

    [Fact]
    public void A_result_is_left_out_with_the_rest_of_its_case()
    {
        var random = new Random(1);
        ModelForm form = PlainJoint.FormOf(3);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random);
        Trial[] trials = PlainJoint.RandomTrials(12, 3, random);

        LeftOut[][] rows =
            CrossValidation.LeaveOut(parameters, PooledCases.InBlocks(form, trials, independent: false), threads: 1);

        Assert.All(trials, trial =>
        {
            LeftOut row = rows[trial.Alternative].Single(each => each.Trials.Contains(trial));
            var others = new PlainJoint(
                form, parameters, trials.Where(other => other.Seed != trial.Seed || !other.X.SequenceEqual(trial.X)));
            Near.Equal(trial.Value - others.Mean(trial.Site), row.Error, 1e-6, scale: 1);
            Near.Equal(others.Covariance(trial.Site, trial.Site) + others.Noise(trial, trial), row.Variance, 1e-6, scale: 1);
        });
    }
}
