using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Rules;

namespace Ikg.Tests.Explanations;

/// <summary>Rules whose means are a given function, so that the best tree is known.</summary>
internal static class KnownRule
{
    public static Covariate Unit(string name) => Covariate.Continuous(name, 0, 1);

    public static Problem Problem(int alternatives, params Covariate[] covariates) =>
        new() { Alternatives = [.. "abcdefgh"[..alternatives].Select(name => $"{name}")], Covariates = covariates };

    public static DecisionRule Of(Problem problem, Func<int, double[], double> mean)
    {
        var form = new ModelForm(problem with { Prior = new Prior { Fit = false, Mean = new Known(mean), Variance = 1e-60 } });
        return new DecisionRule(Posterior.Of(StatedParameters.Of(form), []));
    }

    /// <summary>Fits a study in which the first alternative is better, but fails in a region.</summary>
    public static DecisionRule Failing(Func<double[], bool> fails)
    {
        var form = new ModelForm(Problem(2, Unit("u"), Unit("v")) with { Prior = new Prior { Fit = false } });
        Trial[] trials =
        [
            .. Enumerable.Range(0, 200).Select(i =>
            {
                (int a, double[] x) = (i / 100, [((i % 10) + 0.5) / 10, ((i / 10 % 10) + 0.5) / 10]);
                var trial = new Trial { Number = i + 1, Alternative = a, X = [.. x] };
                return a == 0 && fails(x) ? trial with { Error = "no" } : trial with { Result = new SampleResult(1 - a, 0.01) };
            }),
        ];
        return RuleFit.Of(
            form, [.. trials.Where(trial => trial.Error is null)], trials.Where(trial => trial.Error is not null), null, 1);
    }

    private sealed class Known(Func<int, double[], double> mean) : IPriorMean
    {
        public PluginReference Describe() => new("known");

        public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => [];

        public double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x) => mean(alternative, [.. x]);

        public void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result)
        {
            double[] x = new double[points.Dimension];
            for (int i = 0; i < points.Count; i++)
            {
                points.CopyPoint(i, x);
                result[i] = mean(alternative, x);
            }
        }

        public double EvaluateWithGradient(
            ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient) =>
            throw new NotSupportedException();

        public void AddParameterGradient(
            ReadOnlySpan<double> parameters,
            int alternative,
            PointBlock points,
            ReadOnlySpan<double> weights,
            Span<double> gradient) => throw new NotSupportedException();
    }
}
