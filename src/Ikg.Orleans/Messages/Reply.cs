namespace Ikg.Cluster;

/// <summary>A worker's answer: a result if the job is completed, and a reason if something went wrong.</summary>
[GenerateSerializer, Immutable, Alias("ikg.reply")]
internal sealed record Reply(
    [property: Id(0)] JobState State,
    [property: Id(1)] string? Reason = null,
    [property: Id(2)] double Value = 0,
    [property: Id(3)] double? Variance = null,
    [property: Id(4)] double? Cost = null)
{
    /// <summary>The worker that this reply is about.</summary>
    [Id(5)]
    public SiloAddress? Worker { get; init; }

    /// <summary>The reason for a failure, with the exception's type and causes.</summary>
    [Id(6)]
    public string? FullReason { get; init; }
}
