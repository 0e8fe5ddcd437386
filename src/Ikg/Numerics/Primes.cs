namespace Ikg.Numerics;

/// <summary>The primes, whose square roots are the steps of a Richtmyer sequence.</summary>
internal static class Primes
{
    public static IEnumerable<int> All() => Enumerable.InfiniteSequence(2, 1)
        .Where(n => Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(divisor => n % divisor != 0));
}
