using Ikg.CommandLine.Summaries;
using Ikg.Diagnosis;
using Ikg.Explanations;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>A study at one moment, with what several sections of its report need to know of it.</summary>
internal sealed class Findings
{
    private const int Cases = 1024;

    public Findings(Study study)
    {
        Study = study;

        // The rule comes first, since getting it takes in what other processes have told.
        (Rule, Trials, Results, Status) =
            study.Read(history => (study.GetRule(), history.Trials.ToArray(), history.Evidence.ToArray(), history.Status));
        OpportunityCost = Rule.EstimateOpportunityCost();

        Population = new Regrets(Rule, Rule.Mix.Cover(0, Cases));
        var survey = new RuleSurvey(Rule);
        Shares = [.. Rule.Alternatives.Select((_, a) => survey.Share(a))];
        Typical = Middle(Population.Served is [] ? Population.Points : [.. Population.Served.Select(i => Population.Points[i])]);
        Influences = Influence.Rank(Rule, Population);
        Featured =
        [
            .. Enumerable.Range(0, Shares.Count)
                .OrderByDescending(a => Shares[a]).ThenByDescending(a => study.Form.Sign * Population.Means[a].Average())
                .Take(Palette.Count).Order(),
        ];
    }

    public Study Study { get; }

    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>The evidence, in order of arrival and on the model's scale.</summary>
    public IReadOnlyList<Trial> Results { get; }

    public StudyStatus Status { get; }

    public DecisionRule Rule { get; }

    public double OpportunityCost { get; }

    public IReadOnlyList<Covariate> Covariates => Rule.Covariates;

    public ResultDefinition Result => Study.Problem.Result;

    /// <summary>How well each alternative's results are predicted from the others.</summary>
    public HeldOut[] Checks => field ??= HeldOut.Of(Rule.Posterior, Rule.Fit!.LeftOut);

    /// <summary>Whether a poor fit would show: most results are of alternatives that have enough to judge by.</summary>
    public bool CanBeChecked => Checks.Sum(check => check.CanJudge ? check.Count : -check.Count) > 0;

    public bool IsLog => Result.Scale == Scale.Log;

    /// <summary>What a loss is measured in, for an axis or a column.</summary>
    public string LossUnit => IsLog ? " (natural logarithms)" : Labels.Unit(Result);

    /// <summary>The beliefs at cases drawn from the covariates' distribution.</summary>
    public Regrets Population { get; }

    /// <summary>The share of all cases for which each alternative is chosen.</summary>
    public IReadOnlyList<double> Shares { get; }

    /// <summary>The covariates that vary, the most influential first.</summary>
    public IReadOnlyList<Influence> Influences { get; }

    /// <summary>The alternatives that charts show: those most often best. Each one's place here is its style.</summary>
    public List<int> Featured { get; }

    /// <summary>The middle of the cases in which something is allowed.</summary>
    public double[] Typical { get; }

    /// <summary>A point without some of its covariates, such as <c>age = 61, sex = female</c>.</summary>
    public string Describe(double[] x, int[] except) => string.Join(", ", Enumerable.Range(0, Covariates.Count).Except(except)
        .Select(j => $"{Covariates[j].Name} = {Labels.Value(Covariates[j], x[j])}"));

    public ChartSeries Series(int alternative, IEnumerable<double> x, IEnumerable<double> y) =>
        new(Labels.Short(Rule.Alternatives[alternative]), [.. x], [.. y]) { Style = Featured.IndexOf(alternative) };

    /// <summary>Each covariate's median over some points, or its commonest level.</summary>
    public double[] Middle(double[][] points) =>
    [
        .. Covariates.Select((covariate, j) => covariate.Kind == CovariateKind.Categorical
            ? points.Select(x => x[j]).Order().CountBy(level => level).MaxBy(level => level.Value).Key
            : points.Select(x => x[j]).Order().ElementAt(points.Length / 2)),
    ];
}
