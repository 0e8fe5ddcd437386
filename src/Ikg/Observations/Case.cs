using System.Collections.Immutable;
using Ikg.Trials;

namespace Ikg.Observations;

/// <summary>One draw of the noise that alternatives can share: a point under a seed, or a row of old data.</summary>
/// <param name="X">The covariates.</param>
/// <param name="Seed">The seed; 0 for old data.</param>
/// <param name="Turn">Counts cases that are otherwise alike. Each alternative's n-th result at a point is of the n-th.</param>
/// <param name="Told">The case that old data was told to be of, if any.</param>
internal readonly record struct Case(ImmutableArray<double> X, int Seed, int Turn = 0, int? Told = null)
{
    public bool IsOldData => Seed == 0;

    public bool Equals(Case other) =>
        (Seed, Told, new Site(Turn, X)).Equals((other.Seed, other.Told, new Site(other.Turn, other.X)));

    public override int GetHashCode() => HashCode.Combine(Seed, Told, new Site(Turn, X));
}
