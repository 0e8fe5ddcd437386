namespace Ikg.Numerics;

/// <summary>Bounds the cost of work on a long list.</summary>
internal static class Thinning
{
    /// <summary>At most <paramref name="count"/> of the items, evenly spread over their order.</summary>
    public static IReadOnlyList<T> Evenly<T>(this IReadOnlyList<T> items, int count) =>
        items.Count <= count ? items : [.. Enumerable.Range(0, count).Select(i => items[(int)((long)i * items.Count / count)])];
}
