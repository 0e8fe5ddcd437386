using Ikg.Plugins.Standard;

namespace Ikg.Plugins.Problems;

/// <summary>Which preventive drug suits a patient with Barrett's esophagus? From Shen, Hong and Zhang (2021).</summary>
internal static class EsophagusProblem
{
    public static BuiltInProblem Create(bool knownNoise)
    {
        double[] ageWeights =
        [
            0.058012, 0.058546, 0.056257, 0.055725, 0.054849, 0.052646, 0.052030, 0.049529, 0.047442, 0.045459,
            0.043799, 0.042691, 0.041219, 0.040644, 0.042182, 0.030813, 0.030123, 0.029032, 0.029416, 0.025295,
            0.022719, 0.021203, 0.019726, 0.018472, 0.016653, 0.015516,
        ];
        Covariate[] covariates =
        [
            Covariate.Integer("age", 55, 80, new WeightedDiscreteDensity { Weights = ageWeights }),
            Covariate.Continuous("risk", 0, 0.1),
            Covariate.Continuous("aspirinEffect", 0, 1, new TriangularDensity { Mode = 0.59 }),
            Covariate.Continuous("statinEffect", 0, 1, new TriangularDensity { Mode = 0.62 }),
        ];
        var problem = new Problem
        {
            Alternatives = ["none", "aspirin", "statin"],
            Covariates = covariates,
            Result = new ResultDefinition { Name = "quality-adjusted life", Unit = "years" },
            Prior = new Prior
            {
                Kernel = new Matern52(),
                Fit = false,
                Mean = new ConstantMean { Value = 17 },
                Variance = 30,
                LengthScales = [.. covariates.Select(covariate => 2 * (covariate.Max - covariate.Min))],
            },
            Noise = knownNoise ? new ConstantVariance { Value = 0.32 } : null,
        };
        double[][] patients = [[58, 0.08, 0.8, 0.3], [58, 0.08, 0.3, 0.8], [66, 0.05, 0.7, 0.4], [74, 0.06, 0.35, 0.7]];
        return new BuiltInProblem(problem, new EsophagusOracle(), patients);
    }
}
