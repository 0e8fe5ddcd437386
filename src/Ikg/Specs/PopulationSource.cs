namespace Ikg.Specs;

/// <summary>Reads the population file that a spec names, and its other columns if they are wanted.</summary>
internal delegate PopulationTable PopulationSource(string file, IReadOnlyList<Covariate> covariates, bool withColumns);
