using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>Entry-by-entry work on rows so short that a call into a library would cost more than the work.</summary>
internal static class Entrywise
{
    /// <summary>Sets target[i] to source[places[i]].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> places, Span<double> target)
    {
        for (int i = 0; i < places.Length; i++)
        {
            target[i] = source[places[i]];
        }
    }

    /// <summary>Sets target[places[i]] to source[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(ReadOnlySpan<double> source, ReadOnlySpan<int> places, Span<double> target)
    {
        for (int i = 0; i < places.Length; i++)
        {
            target[places[i]] = source[i];
        }
    }

    /// <summary>Sets <paramref name="target"/> to factor × left ∘ right + added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaledProduct(
        double factor, ReadOnlySpan<double> left, ReadOnlySpan<double> right, ReadOnlySpan<double> added, Span<double> target)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= target.Length; i += Vector<double>.Count)
        {
            ((factor * Vector.Create(left[i..]) * Vector.Create(right[i..])) + Vector.Create(added[i..])).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = (factor * left[i] * right[i]) + added[i];
        }
    }

    /// <summary>Adds left ∘ right to <paramref name="target"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> target)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= target.Length; i += Vector<double>.Count)
        {
            (Vector.Create<double>(target[i..]) + (Vector.Create(left[i..]) * Vector.Create(right[i..]))).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += left[i] * right[i];
        }
    }
}
