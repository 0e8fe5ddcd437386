using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace Ikg;

/// <summary>How a study chooses, stores and reports its samples.</summary>
public sealed record StudyOptions
{
    /// <summary>Fixes every random choice. When null it is the stored study's seed, or 1 for a new study.</summary>
    public int? Seed { get; init; }

    /// <summary>Chooses each sample.</summary>
    public IPolicy Policy { get; init; } = Policies.Default;

    /// <summary>The most threads used to choose and fit. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Where trials are kept; in memory when null. The study does not dispose it.</summary>
    public IStudyStore? Store { get; init; }

    /// <summary>Receives the study's log messages.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Makes the meter, named <c>Ikg</c>; a shared one is used when null.</summary>
    public IMeterFactory? MeterFactory { get; init; }

    /// <summary>The spec's oracle, which a store records so that another's results are not mixed in.</summary>
    internal PluginReference? Oracle { get; init; }
}
