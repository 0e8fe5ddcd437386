using Ikg.Observations;

namespace Ikg.Posteriors;

/// <summary>A row's prediction from all the results outside its cell.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Member">The row's place in it.</param>
/// <param name="Latent">The mean of η.</param>
/// <param name="LatentVariance">Its variance.</param>
/// <param name="ScoreWithinCell">The reading's error in standard deviations when the rest of its cell is known too.</param>
internal readonly record struct Cavity(Cell Cell, int Member, double Latent, double LatentVariance, double ScoreWithinCell)
{
    public int Alternative => Cell.Alternatives[Member];
}
