namespace Ikg;

/// <summary>The row of a population that a sample is of.</summary>
/// <param name="Number">Its place in the population, from 1.</param>
/// <param name="Columns">What the row holds besides its covariates, such as the name of a file.</param>
public sealed record PopulationRow(int Number, IReadOnlyDictionary<string, string> Columns);
