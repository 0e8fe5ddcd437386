using Ikg.Experiments;

namespace Ikg.CommandLine.Summaries;

/// <summary>What <c>run</c> and <c>status</c> say of a study.</summary>
internal sealed class StudySummary
{
    private const int MostExamples = 8;

    /// <param name="study">The study.</param>
    /// <param name="name">What to call it.</param>
    /// <param name="truth">Its oracle's true means, if they are known.</param>
    /// <param name="examples">Points at which to show the rule; when null, one for each alternative that it chooses.</param>
    public StudySummary(Study study, string name, IKnownTruth? truth = null, IEnumerable<double[]>? examples = null)
    {
        (Name, Problem, Seed, Status, Trials) = (name, study.Problem, study.Seed, study.GetStatus(), study.GetTrials());
        DecisionRule rule = study.GetRule();
        (Warnings, Kernels) = (Status.Samples > 0 ? [.. rule.Warnings] : [], rule.Kernels);
        var survey = new RuleSurvey(rule);
        RuleScorer? scorer = truth is null ? null : new RuleScorer(Problem, truth);

        // With no result, a fitted prior does not even know the results' units.
        EstimatedCost = Status.Samples > 0 || !Problem.Prior.Fit ? rule.EstimateOpportunityCost() : null;
        TrueCost = scorer?.OpportunityCost(rule);
        ILookup<int, Trial> results = Trials.Where(trial => trial.Result is not null).ToLookup(trial => trial.Alternative);
        Alternatives =
        [
            .. Problem.Alternatives.Select((alternative, a) => new AlternativeSummary(
                alternative, results[a].Count(), survey.Share(a), scorer?.OpportunityCost(a), survey.LikelyToFail(a))),
        ];
        examples ??= Enumerable.Range(0, Alternatives.Length)
            .Where(a => Status.Samples > 0 && Alternatives[a].Share > 0)
            .OrderByDescending(a => Alternatives[a].Share)
            .Take(MostExamples)
            .Select(survey.TypicalPoint);
        Examples = [.. examples.Select(x => new Example(x, rule.Decide(x), TrueBest(x))).Where(each => each.Decision.Best >= 0)];

        int? TrueBest(double[] x) =>
            truth is null ? null : Enumerable.Range(0, Alternatives.Length)
                .Where(a => rule.IsAllowed(a, x)).Cast<int?>().MaxBy(a => study.Form.Sign * truth.Truth(a!.Value, x));
    }

    public string Name { get; }

    public Problem Problem { get; }

    public int Seed { get; }

    public StudyStatus Status { get; }

    public IReadOnlyList<Trial> Trials { get; }

    public double? EstimatedCost { get; }

    public double? TrueCost { get; }

    public AlternativeSummary[] Alternatives { get; }

    public Example[] Examples { get; }

    public string[] Warnings { get; }

    public IReadOnlyList<KernelEvidence> Kernels { get; }

    public RunFacts? Run { get; init; }

    public void Print(CommandContext context, bool json)
    {
        Array.ForEach(Warnings, context.Warn);
        if (json)
        {
            context.WriteJson(writer => SummaryJson.Write(writer, this));
        }
        else
        {
            SummaryText.Write(context.Out, this);
        }
    }
}
