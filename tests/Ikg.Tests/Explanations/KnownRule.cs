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
        var form = new ModelForm(problem with { Prior = new Prior { Fit = false } });
        Belief prior = Belief.Of(new ModelParameters([.. problem.Alternatives.Select(_ => form.StatedParameters())]), []);
        return new DecisionRule(new Known(prior, mean));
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

    private sealed class Known(Belief prior, Func<int, double[], double> mean) : Belief(prior.Form, prior.Parameters)
    {
        public override bool IsJoint => false;

        public override double Unit => 1;

        public override IReadOnlyList<Ikg.Likelihoods.Readings?> Summaries => [];

        public override Ikg.Numerics.PointList PointsOf(int alternative) => prior.PointsOf(alternative);

        public override void Means(PointBlock points, Span<double> means)
        {
            double[] x = new double[points.Dimension];
            for (int i = 0; i < points.Count; i++)
            {
                points.CopyPoint(i, x);
                for (int a = 0; a < Form.Alternatives; a++)
                {
                    means[(a * points.Count) + i] = mean(a, x);
                }
            }
        }

        public override double VarianceOfSum(SiteBlock sites, ReadOnlySpan<double> weights) => 0;

        public override void Predict(PointBlock points, Span<double> means, Span<double> spreads) =>
            throw new NotSupportedException();

        public override LeftOut[][] LeaveOneOut() => throw new NotSupportedException();
    }
}
