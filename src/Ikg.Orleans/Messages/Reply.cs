namespace Ikg.Cluster;

/// <summary>A worker's answer: a result if the job is completed, and a reason if something went wrong.</summary>
[GenerateSerializer, Immutable, Alias("ikg.reply")]
internal sealed record Reply(
    [property: Id(0)] JobState State,
    [property: Id(1)] string? Reason = null,
    [property: Id(2)] double Value = 0,
    [property: Id(3)] double? Variance = null,
    [property: Id(4)] double? Cost = null);
