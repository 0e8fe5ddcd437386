namespace Ikg.Benchmarks.Reporting;

/// <summary>One line of the table.</summary>
/// <param name="Work">What is timed.</param>
/// <param name="Key">The key of the product's time.</param>
/// <param name="Against">What it is compared with, if anything.</param>
/// <param name="PeerKey">The key of that time.</param>
/// <param name="Target">The ratio that must be reached, if there is one.</param>
internal sealed record Row(string Work, string Key, string Against = "", string? PeerKey = null, double? Target = null)
{
    /// <summary>How many entries or points one run covers; times are shown for one.</summary>
    public double Items { get; init; } = 1;
}
