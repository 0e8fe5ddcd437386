using System.ComponentModel;

namespace Ikg.Vectors;

/// <summary>
/// Several doubles worked on at once. Code that is generic in this interface is written once and compiled for each width.
/// A comparison gives a mask: all bits set in the lanes where it holds.
/// </summary>
/// <typeparam name="T">The implementing type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDoubleVector<T>
    where T : struct, IDoubleVector<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>Adds lane by lane.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>Subtracts lane by lane.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>Multiplies lane by lane.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>Divides lane by lane.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>Negates each lane.</summary>
    static abstract T operator -(T value);

    /// <summary>The bits set in both.</summary>
    static abstract T operator &(T left, T right);

    /// <summary>The bits set in either.</summary>
    static abstract T operator |(T left, T right);

    /// <summary>Flips every bit.</summary>
    static abstract T operator ~(T value);

    /// <summary>The same value in every lane.</summary>
    static abstract T Create(double value);

    /// <summary>Loads from <paramref name="offset"/> doubles past <paramref name="source"/>, with no bounds check.</summary>
    static abstract T LoadUnsafe(ref readonly double source, nint offset);

    /// <summary>Stores at <paramref name="offset"/> doubles past <paramref name="target"/>, with no bounds check.</summary>
    static abstract void StoreUnsafe(T value, ref double target, nint offset);

    /// <summary>Loads the first <paramref name="count"/> lanes, unchecked, and takes the others from the fill.</summary>
    static abstract T LoadFirst(ref readonly double source, int count, T fill);

    /// <summary>Stores the first <paramref name="count"/> lanes, unchecked, and touches nothing past them.</summary>
    static abstract void StoreFirst(T value, ref double target, int count);

    /// <summary>left × right + addend, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>minuend − left × right, fused where the processor can.</summary>
    static abstract T SubtractProduct(T minuend, T left, T right);

    /// <summary>The mask of left &lt; right.</summary>
    static abstract T LessThan(T left, T right);

    /// <summary>The mask of left ≤ right.</summary>
    static abstract T LessThanOrEqual(T left, T right);

    /// <summary>The mask of left = right.</summary>
    static abstract T Equal(T left, T right);

    /// <summary>Whether the mask is set in any lane.</summary>
    static abstract bool Any(T mask);

    /// <summary>Takes each lane from <paramref name="whenTrue"/> where the mask is set, else from the other.</summary>
    static abstract T Select(T mask, T whenTrue, T whenFalse);

    /// <summary>The absolute value of each lane.</summary>
    static abstract T Abs(T value);

    /// <summary>The smaller in each lane, or NaN if either is.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The larger in each lane, or NaN if either is.</summary>
    static abstract T Max(T left, T right);

    /// <summary>The binary exponent of each lane, which must be positive and normal.</summary>
    static abstract T Exponent(T value);

    /// <summary>The square root of each lane.</summary>
    static abstract T Sqrt(T value);

    /// <summary>The exponential of each lane.</summary>
    static abstract T Exp(T value);

    /// <summary>The natural logarithm of each lane.</summary>
    static abstract T Log(T value);

    /// <summary>The sine of each lane.</summary>
    static abstract T Sin(T value);

    /// <summary>The cosine of each lane.</summary>
    static abstract T Cos(T value);

    /// <summary>Rounds each lane down.</summary>
    static virtual T Floor(T value) => EachLane(value, Math.Floor);

    /// <summary>Rounds each lane towards 0.</summary>
    static virtual T Truncate(T value) => EachLane(value, Math.Truncate);

    /// <summary>Rounds each lane to the nearest whole number, and halves to the even one.</summary>
    static virtual T Round(T value) => EachLane(value, Math.Round);

    /// <summary>The value, or 0 in the lanes where the test is 0, even if the value is NaN there.</summary>
    static virtual T UnlessZero(T test, T value) => T.Select(T.Equal(test, default), default, value);

    /// <summary>The entry of the table at each lane's whole index, or 0 for an index outside it.</summary>
    static virtual T Gather(ReadOnlySpan<double> table, T index)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            ref double entry = ref Lanes.At(ref index, lane);
            entry = entry >= 0 && entry < table.Length ? table[(int)entry] : 0;
        }

        return index;
    }

    /// <summary>The bits set in just one.</summary>
    internal static abstract T Xor(T left, T right);

    /// <summary>Moves the lowest bit of each lane to its sign, and clears the others.</summary>
    internal static abstract T LowestBitAsSign(T value);

    /// <summary>Selects by left &lt; right, with no mask in between.</summary>
    internal static abstract T SelectIfLess(T left, T right, T whenLess, T otherwise);

    /// <summary>Whether left &lt; right in any lane.</summary>
    internal static abstract bool AnyLess(T left, T right);

    /// <summary>The sum of the lanes.</summary>
    static abstract double Sum(T value);

    /// <summary>
    /// A public member that 1.0 lacks needs a default, so that the interface asks no more of a type than it did.
    /// </summary>
    private static T EachLane(T value, Func<double, double> function)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            Lanes.At(ref value, lane) = function(Lanes.Get(value, lane));
        }

        return value;
    }
}
