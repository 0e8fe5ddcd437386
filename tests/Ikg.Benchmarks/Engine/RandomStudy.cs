using Ikg.Benchmarks.Kernels;
using Ikg.Plugins.Standard;

namespace Ikg.Benchmarks.Engine;

/// <summary>Studies on the unit cube that already hold results, as the peers' scripts make them.</summary>
internal static class RandomStudy
{
    public static Study Create(string kernel, int alternatives, int dimension, int pointsEach)
    {
        var study = new Study(
            new Problem
            {
                Alternatives = [.. Enumerable.Range(0, alternatives).Select(a => $"a{a}")],
                Covariates = [.. Enumerable.Range(0, dimension).Select(j => Covariate.Continuous($"x{j}", 0, 1))],
                Prior = new Prior
                {
                    Kernel = Workload.Standard(kernel),
                    Fit = false,
                    LengthScales = [.. Enumerable.Repeat(Math.Sqrt(dimension) / 4, dimension)],
                },
                Noise = new ConstantVariance { Value = 0.01 },
            },
            new StudyOptions { Threads = 1 });
        var random = new Random(1);
        study.Tell(
        [
            .. Enumerable.Range(0, alternatives * pointsEach).Select(i =>
                Observation.At(i % alternatives, Point(random, dimension), new SampleResult(random.NextDouble()))),
        ]);
        return study;
    }

    public static double[] Point(Random random, int dimension) =>
        [.. Enumerable.Range(0, dimension).Select(_ => random.NextDouble())];
}
