using Ikg.Observations;

namespace Ikg.Posteriors;

/// <summary>A row's prediction from all the results outside its cell.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Member">The row's place in it.</param>
/// <param name="Latent">The mean of η.</param>
/// <param name="LatentVariance">Its variance.</param>
internal readonly record struct Cavity(Cell Cell, int Member, double Latent, double LatentVariance)
{
    public int Alternative => Cell.Alternatives[Member];
}
