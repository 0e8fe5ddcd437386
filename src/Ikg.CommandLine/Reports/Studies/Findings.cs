using Ikg.CommandLine.Summaries;
using Ikg.Numerics;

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

        double[][] cases = DrawCases(study);
        Population = new Forecast(Rule, cases);
        var survey = new RuleSurvey(Rule);
        Shares = [.. Rule.Alternatives.Select((_, a) => survey.Share(a))];
        Typical = [.. Covariates.Select((covariate, j) => Middle(covariate, [.. cases.Select(x => x[j]).Order()]))];
        Influences = Influence.Rank(Rule, cases, Population);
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

    /// <summary>The beliefs at cases drawn from the covariates' distribution.</summary>
    public Forecast Population { get; }

    /// <summary>The share of all cases for which each alternative is chosen.</summary>
    public IReadOnlyList<double> Shares { get; }

    /// <summary>The covariates that vary, the most influential first.</summary>
    public IReadOnlyList<Influence> Influences { get; }

    /// <summary>The alternatives that charts show: those most often best. Each one's place here is its style.</summary>
    public List<int> Featured { get; }

    /// <summary>Each covariate's median, or its commonest level.</summary>
    public double[] Typical { get; }

    /// <summary>The typical values of all covariates but some, such as <c>age = 61, sex = female</c>.</summary>
    public string DescribeTypical(params int[] except) => string.Join(", ", Enumerable.Range(0, Covariates.Count).Except(except)
        .Select(j => $"{Covariates[j].Name} = {Labels.Value(Covariates[j], Typical[j])}"));

    public ChartSeries Series(int alternative, IEnumerable<double> x, IEnumerable<double> y) =>
        new(Labels.Short(Rule.Alternatives[alternative]), [.. x], [.. y]) { Style = Featured.IndexOf(alternative) };

    private static double[][] DrawCases(Study study)
    {
        var points = new PointList(study.Form.Dimension);
        study.Form.Space.Cover(new SeededRandom(0), Cases, points);
        double[] Point(int i) => [.. Enumerable.Range(0, study.Form.Dimension).Select(j => points.Column(j)[i])];
        return [.. Enumerable.Range(0, points.Count).Select(Point)];
    }

    private static double Middle(Covariate covariate, double[] sorted) => covariate.Kind == CovariateKind.Categorical
        ? sorted.CountBy(level => level).MaxBy(level => level.Value).Key
        : sorted[sorted.Length / 2];
}
