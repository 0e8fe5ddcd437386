using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>The log entries that take a trial out of a study or put it back. Each is null where that is done already.</summary>
internal static class Withdrawals
{
    public static Trial? Cancelling(Trial trial) => trial.State switch
    {
        TrialState.Pending => LogEntries.Withdrawing(trial),
        TrialState.Cancelled => null,
        TrialState.Retracted => throw Refusal(trial, "cancelled", "Only a pending trial can be."),
        _ => throw Refusal(trial, "cancelled", "Only a pending trial can be; retract this one."),
    };

    public static Trial? Retracting(Trial trial) => trial.State switch
    {
        TrialState.Completed or TrialState.Failed => LogEntries.Withdrawing(trial),
        TrialState.Retracted => null,
        TrialState.Pending => throw Refusal(trial, "retracted", "It has no result; cancel it."),
        _ => throw Refusal(trial, "retracted", "It has no result."),
    };

    /// <summary>The problem may have been amended since the retraction, so the outcome is checked anew.</summary>
    public static Trial? Restoring(Trial trial, TrialHistory history, SiteCheck sites, ModelForm form)
    {
        if (trial.State != TrialState.Retracted)
        {
            return history.Superseded(trial.Number).Count > 0 && !trial.IsWithdrawn
                ? null
                : throw Refusal(trial, "restored", "Only a retracted trial can be.");
        }

        Trial last = history.LastStanding(trial);
        if (last.Result is { } result && ObservationCheck.Fault(result, form.Problem) is { } fault)
        {
            throw Errors.Input($"The result of trial {trial.Number} cannot be used: {fault}.");
        }

        sites.Admit(last.Site);
        return last;
    }

    private static IkgInputException Refusal(Trial trial, string verb, string advice) => Errors.Input(
        $"Trial {trial.Number} is {trial.State.ToString().ToLowerInvariant()}, so it cannot be {verb}. {advice}");
}
