namespace Ikg;

/// <summary>Keeps a simulation's random numbers in step between alternatives that are run under one seed.</summary>
public static class RandomStreams
{
    /// <summary>
    /// A new, independent stream, for one patient or one source of randomness. It takes one number from
    /// <paramref name="random"/>, so however many it then gives, later streams stay the same.
    /// </summary>
    public static Random Fork(this Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        return new SeededRandom((ulong)random.NextInt64());
    }
}
