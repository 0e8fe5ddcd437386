namespace Ikg;

/// <summary>
/// The defaults of the studies that a <see cref="StudyFactory"/> makes, from the configuration section <c>Ikg</c>.
/// </summary>
public sealed class IkgOptions
{
    /// <summary>The name of a keyed <see cref="IPolicy"/>.</summary>
    public string Policy { get; set; } = Policies.Default.Name;

    /// <inheritdoc cref="StudyOptions.Seed"/>
    public int? Seed { get; set; }

    /// <inheritdoc cref="StudyOptions.Threads"/>
    public int Threads { get; set; } = Environment.ProcessorCount;
}
