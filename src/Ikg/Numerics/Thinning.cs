namespace Ikg.Numerics;

/// <summary>Bounds the cost of work on a long list.</summary>
internal static class Thinning
{
    /// <summary>
    /// At most <paramref name="count"/> of the items, one from each equal stretch of their order. Its place there varies, since a
    /// fixed stride through results that take turns would meet only one alternative.
    /// </summary>
    public static IReadOnlyList<T> Evenly<T>(this IReadOnlyList<T> items, int count) =>
        items.Count <= count ? items : [.. Enumerable.Range(0, count).Select(i => items[Pick(i, count, items.Count)])];

    private static int Pick(int stretch, int stretches, int items)
    {
        (long first, long end) = ((long)stretch * items / stretches, (stretch + 1L) * items / stretches);
        return (int)(first + (long)(stretch * 0.6180339887498949 % 1 * (end - first)));
    }
}
