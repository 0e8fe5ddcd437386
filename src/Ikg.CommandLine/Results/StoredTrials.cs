using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>A study's trials at one moment, with what each was before it was corrected or withdrawn.</summary>
internal sealed class StoredTrials(TrialHistory history)
{
    public Trial[] All { get; } = [.. history.Trials];

    /// <summary>Earlier states by trial number, the oldest first.</summary>
    public ILookup<int, Trial> Superseded { get; } =
        history.Trials.SelectMany(trial => history.Superseded(trial.Number)).ToLookup(trial => trial.Number);

    /// <summary>The trial itself or, if it is withdrawn, what it was until then.</summary>
    public Trial LastStanding(Trial trial) => trial.IsWithdrawn ? Superseded[trial.Number].Last() : trial;
}
