using static Ikg.CommandLine.Summaries.Wording;

namespace Ikg.CommandLine.Summaries;

/// <summary>A summary for people.</summary>
internal static class SummaryText
{
    public static void Write(TextWriter writer, StudySummary summary)
    {
        WriteProgress(writer, summary);
        if (summary.Status.Samples == 0)
        {
            writer.WriteLine("There is no result yet, and so no rule.");
            return;
        }

        writer.WriteLine();
        WriteExamples(writer, summary);
        writer.WriteLine();
        WriteAlternatives(writer, summary);
        writer.WriteLine();
        if (summary.Kernels.Count > 1)
        {
            writer.WriteLine(KernelChoice(summary.Kernels));
        }

        string scale = summary.Problem.Result.Scale == Scale.Log ? " in natural logarithms" : "";
        string estimate = Figure(summary.EstimatedCost!.Value) + scale;
        if (summary.TrueCost is not double exact)
        {
            writer.WriteLine($"Estimated opportunity cost: {estimate} (mean loss against the truly best choice)");
            return;
        }

        AlternativeSummary single = summary.Alternatives.MinBy(alternative => alternative.TrueCost)!;
        writer.WriteLine($"Opportunity cost: {Figure(exact)} (estimated from the samples alone: {estimate})");
        writer.WriteLine(
            $"The best single alternative for everyone, {single.Name}, would cost {Figure(single.TrueCost!.Value)}.");
    }

    private static void WriteProgress(TextWriter writer, StudySummary summary)
    {
        StudyStatus status = summary.Status;
        string budget = summary.Run is null ? "" : $" of {Figure(summary.Run.Budget, 6)}";
        writer.WriteLine($"{summary.Name}: {Progress(status)}; spent {Figure(status.Spent, 6)}{budget}.");
        if (summary.Run is { } run)
        {
            string prior = summary.Problem.Prior.Fit ? "fitted" : "fixed";
            string seconds = Figure(run.PolicyTime.TotalSeconds, 2);
            writer.WriteLine($"Policy {run.Policy}, {prior} prior, seed {summary.Seed}; {seconds} s to choose and fit.");
            if (run.StopReason != StopReason.BudgetSpent)
            {
                writer.WriteLine(run.StopReason == StopReason.ToleranceReached
                    ? "Stopped early: the estimated opportunity cost fell below the tolerance."
                    : "Stopped early: every point is known exactly, or not allowed.");
            }
        }

        int[] pending = [.. summary.Trials.Where(trial => trial.State == TrialState.Pending).Select(trial => trial.Number)];
        if (pending.Length > 0)
        {
            writer.WriteLine($"Waiting for {Numbers("trial", pending)}.");
        }

        if (summary.Trials.LastOrDefault(trial => trial.State == TrialState.Failed) is { } failed)
        {
            writer.WriteLine($"The last failure, trial {failed.Number}: {failed.Error!.Split('\n')[0]}");
        }
    }

    private static void WriteExamples(TextWriter writer, StudySummary summary)
    {
        IReadOnlyList<string> names = summary.Problem.Alternatives;
        var table = new TextTable<Example>(summary.Examples);
        foreach ((int j, Covariate covariate) in summary.Problem.Covariates.Index())
        {
            bool named = covariate.Kind == CovariateKind.Categorical;
            table.Add(
                covariate.Name, example => named ? covariate.Levels[(int)example.X[j]] : $"{example.X[j]}", alignRight: !named);
        }

        table.Add("choose", example => names[example.Decision.Best], alignRight: false);
        table.Add("probability", example => Probability(example.Decision.Probabilities[example.Decision.Best]));
        table.Add("truly best", example => example.TrueBest is int best ? names[best] : null, alignRight: false);
        table.Write(writer);
    }

    private static void WriteAlternatives(TextWriter writer, StudySummary summary)
    {
        var table = new TextTable<AlternativeSummary>(summary.Alternatives);
        table.Add("alternative", alternative => alternative.Name, alignRight: false);
        table.Add("samples", alternative => $"{alternative.Samples}");
        table.Add("chosen for", alternative => $"{alternative.Share:0.0%}");
        table.Add("likely fails for", alternative => alternative.LikelyToFail is double share ? $"{share:0.0%}" : null);
        table.Add("cost if used for everyone", alternative => alternative.TrueCost is double cost ? Figure(cost) : null);
        table.Write(writer);
    }

    private static string Probability(double probability) => probability > 0.99 ? ">99%" : $"{probability:0%}";
}
