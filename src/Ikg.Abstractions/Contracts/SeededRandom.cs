using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ikg;

/// <summary>
/// Blackman and Vigna's xoshiro256++. <see cref="Random"/> does not promise the same numbers in every release, and a stored
/// study must resume with the same trials.
/// </summary>
internal sealed class SeededRandom : Random
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong _a, _b, _c, _d;

    public SeededRandom(ulong seed)
        : base(0) => Restart(seed);

    /// <summary>The seed of stream <paramref name="index"/> under <paramref name="seed"/>.</summary>
    public static ulong Derive(ulong seed, long index) => Scramble(Scramble(seed + Golden) + (ulong)index);

    public void Restart(ulong seed)
    {
        _a = Scramble(seed += Golden);
        _b = Scramble(seed += Golden);
        _c = Scramble(seed += Golden);
        _d = Scramble(seed + Golden);
    }

    public override double NextDouble() => ToDouble(NextBits());

    /// <summary>The same numbers as <see cref="NextDouble"/>, with the state kept in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> values)
    {
        (ulong a, ulong b, ulong c, ulong d) = (_a, _b, _c, _d);
        foreach (ref double value in values)
        {
            value = ToDouble(Step(ref a, ref b, ref c, ref d));
        }

        (_a, _b, _c, _d) = (a, b, c, d);
    }

    public override float NextSingle() => (NextBits() >> 40) * (1f / (1 << 24));

    public override int Next() => (int)NextInt64(int.MaxValue);

    public override int Next(int maxValue) => (int)NextInt64(maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => NextInt64(long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return minValue + (long)Math.BigMul((ulong)(maxValue - minValue), NextBits(), out _);
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
        {
            value = (byte)(NextBits() >> 56);
        }
    }

    protected override double Sample() => NextDouble();

    private static ulong Scramble(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToDouble(ulong bits) => (long)(bits >> 11) * (1.0 / (1UL << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step(ref ulong a, ref ulong b, ref ulong c, ref ulong d)
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a;
        ulong shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    private ulong NextBits() => Step(ref _a, ref _b, ref _c, ref _d);
}
