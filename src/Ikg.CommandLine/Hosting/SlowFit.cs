using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Hosting;

/// <summary>Gets a study's rule for a command: says so when that will take a while, and keeps the fit for the next one.</summary>
internal static class SlowFit
{
    /// <summary>From this many results on, a fit takes some seconds.</summary>
    private const int Many = 2000;

    public static DecisionRule RuleOf(Study study, CommandContext context)
    {
        if (study.GetStatus().Samples >= Many && study.NeedsFit())
        {
            Announce(study, context);
            context.ShowProgressAsync("Fitting", report =>
            {
                report(0, "the model");
                DecisionRule rule = study.GetRule();
                report(0.8, "its uncertainty");
                rule.EstimateOpportunityCost();
                report(0.95, "its checks");
                return Task.FromResult(rule.Warnings);
            }).GetAwaiter().GetResult();
        }

        DecisionRule latest = study.GetRule();
        study.KeepFit();
        return latest;
    }

    public static void Announce(Study study, CommandContext context)
    {
        if (study.GetStatus().Samples is >= Many and int samples)
        {
            context.Note($"Fitting the model to {Wording.Count(samples, "result")}…");
        }
    }
}
