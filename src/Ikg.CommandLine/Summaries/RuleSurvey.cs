using Ikg.Numerics;

namespace Ikg.CommandLine.Summaries;

/// <summary>A rule's choices over points that cover the covariates' density.</summary>
internal sealed class RuleSurvey
{
    private const int Points = 4096;

    private readonly DecisionRule _rule;
    private readonly PointList _points;
    private readonly double[][] _means;
    private readonly int[] _best;

    public RuleSurvey(DecisionRule rule)
    {
        (_rule, _points) = (rule, new PointList(rule.Covariates.Count));
        rule.Form.Space.Cover(new SeededRandom(0), Points, _points);
        _means = rule.Posterior.Means(_points.Block);
        _best = new int[_points.Count];
        rule.Choose(_points.Block, _best);
    }

    public double Share(int alternative) => (double)_best.AsSpan().Count(alternative) / _best.Length;

    /// <summary>The share of points at which an alternative more likely fails than not; null if nothing has failed.</summary>
    public double? LikelyToFail(int alternative) => _rule.Availability.Failures is null ? null : Enumerable.Range(0, _best.Length)
        .Average(i => _rule.Availability.ChanceOfFailure(alternative, _points.PointAt(i)) > 0.5 ? 1 : 0);

    /// <summary>A round point at which a chosen alternative leads by its median margin.</summary>
    public double[] TypicalPoint(int alternative)
    {
        int[] won = [.. Enumerable.Range(0, _best.Length).Where(i => _best[i] == alternative).OrderBy(Margin)];
        double[] exact = _points.PointAt(won[won.Length / 2]), round = [.. _rule.Covariates.Zip(exact, Round)];
        return _rule.IsAllowed(alternative, round) ? round : exact;

        double Margin(int i) =>
            _means.Where((_, a) => a != alternative).Min(other => Math.Abs(_means[alternative][i] - other[i]));
    }

    private static double Round(Covariate covariate, double value)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(covariate.Scale == Scale.Log ? value : covariate.Width)) - 2);
        bool rounds = step > 0 && covariate.Kind == CovariateKind.Continuous;
        return covariate.Snap(rounds ? Wording.Rounded(Math.Round(value / step) * step, 15) : value);
    }
}
