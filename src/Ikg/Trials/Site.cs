using System.Collections.Immutable;

namespace Ikg.Trials;

/// <summary>An alternative and exact covariates, as a key.</summary>
internal readonly record struct Site(int Alternative, ImmutableArray<double> X)
{
    public bool Equals(Site other) => Alternative == other.Alternative && X.AsSpan().SequenceEqual(other.X.AsSpan());

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add(Alternative);
        foreach (double value in X)
        {
            hash.Add(value);
        }

        return hash.ToHashCode();
    }
}
