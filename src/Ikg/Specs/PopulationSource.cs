namespace Ikg.Specs;

/// <summary>Reads the rows of the population file that a spec names.</summary>
internal delegate IReadOnlyList<IReadOnlyList<double>> PopulationSource(string file, IReadOnlyList<Covariate> covariates);
