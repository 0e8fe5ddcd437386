namespace Ikg;

/// <summary>One sample that a study wants.</summary>
/// <param name="Trial">The trial's number, from 1.</param>
/// <param name="Alternative">The alternative's index, from 0.</param>
/// <param name="X">The covariates; a categorical one is the index of its level.</param>
/// <param name="Seed">A non-negative seed that stays the same when the trial is issued again.</param>
public readonly record struct SampleRequest(int Trial, int Alternative, ReadOnlyMemory<double> X, int Seed)
{
    /// <summary>The row to run, if the problem samples only its population.</summary>
    public PopulationRow? Row { get; init; }

    /// <summary>The trial's random numbers, the same on every platform and in every release.</summary>
    public Random CreateRandom() => new SeededRandom((ulong)Seed);
}
