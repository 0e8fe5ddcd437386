namespace Ikg.Cluster;

/// <summary>A <see cref="SampleRequest"/>, with the name and JSON settings of the oracle that is to answer it.</summary>
[GenerateSerializer, Immutable, Alias("ikg.job")]
internal sealed record Job(
    [property: Id(0)] string Oracle,
    [property: Id(1)] string Settings,
    [property: Id(2)] int Trial,
    [property: Id(3)] int Alternative,
    [property: Id(4)] double[] X,
    [property: Id(5)] int Seed)
{
    /// <summary>The worker that has started it, if any.</summary>
    [Id(6)]
    public SiloAddress? Worker { get; init; }

    /// <summary>The number of the population's row, if the request has one.</summary>
    [Id(7)]
    public int? Row { get; init; }

    [Id(8)]
    public Dictionary<string, string>? Columns { get; init; }
}
