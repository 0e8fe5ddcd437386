namespace Ikg.Priors;

/// <summary>Points, each with an alternative: the places at which the joint process takes its values.</summary>
internal readonly ref struct SiteBlock(PointBlock points, ReadOnlySpan<int> alternatives)
{
    public PointBlock Points { get; } = points;

    public ReadOnlySpan<int> Alternatives { get; } = alternatives[..points.Count];

    public int Count => Points.Count;

    /// <summary>The same alternatives at other points, such as these as the kernel sees them.</summary>
    public SiteBlock At(PointBlock others) => new(others, Alternatives);

    public SiteBlock Slice(int start, int count) => new(Points.Slice(start, count), Alternatives[start..]);
}
