namespace Ikg.CommandLine.Results;

/// <summary>The rows of a results file, sorted by what they say.</summary>
internal sealed class ResultsFile
{
    /// <summary>Results, failures and cancellations of the study's own trials.</summary>
    public List<Observation> OfTrials { get; } = [];

    /// <summary>Outcomes that were never asked for, still without their keys.</summary>
    public List<OldRow> OldData { get; } = [];

    public List<int> StillPending { get; } = [];

    public List<int> LinesWithoutValue { get; } = [];

    /// <summary>The lines of old data that report a failure, where the problem gives failures no value.</summary>
    public List<int> FailedLines { get; } = [];
}
