namespace Ikg.CommandLine.Results;

/// <summary>The rows of a results file, sorted by what they say.</summary>
internal sealed class ResultsFile
{
    public List<Observation> OfTrials { get; } = [];

    /// <summary>Results that were never asked for, still without their keys.</summary>
    public List<OldRow> OldData { get; } = [];

    /// <summary>Why each pending trial that is reported as failed did so.</summary>
    public OrderedDictionary<int, string> Failures { get; } = [];

    public List<int> StillPending { get; } = [];

    public List<int> LinesWithoutValue { get; } = [];

    /// <summary>The lines of old data that report a failure.</summary>
    public List<int> FailedLines { get; } = [];
}
