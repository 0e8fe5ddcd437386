namespace Ikg.Specs;

/// <summary>A population as it was read.</summary>
/// <param name="Rows">Each row's covariates.</param>
/// <param name="Columns">What else each row holds, if that was wanted.</param>
internal sealed record PopulationTable(
    IReadOnlyList<IReadOnlyList<double>> Rows, IReadOnlyList<IReadOnlyDictionary<string, string>>? Columns);
