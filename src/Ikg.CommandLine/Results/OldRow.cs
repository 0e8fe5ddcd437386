using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>An outcome that was never asked for, as a file has it.</summary>
/// <param name="Observation">The outcome, still without its key.</param>
/// <param name="Label">Its row's dates and ids.</param>
internal sealed record OldRow(Observation Observation, RowLabel Label)
{
    /// <summary>Stands for a failure's value. No result can be so large.</summary>
    private const double Failure = 1e200;

    public Site Site => new(Observation.Alternative, Observation.X);

    /// <summary>What the row says: its alternative, and its covariates followed by its value.</summary>
    public Site Content =>
        new(Observation.Alternative, [.. Observation.X, Observation.Error is null ? Observation.Result.Value : Failure]);

    /// <summary>The same of a stored trial.</summary>
    public static Site ContentOf(Trial trial) => new(trial.Alternative, [.. trial.X, trial.Result?.Value ?? Failure]);
}
