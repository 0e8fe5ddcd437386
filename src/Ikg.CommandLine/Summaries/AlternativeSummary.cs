namespace Ikg.CommandLine.Summaries;

/// <summary>One alternative's place in a rule.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Samples">How many results it has.</param>
/// <param name="Share">The share of the covariates' density for which the rule chooses it.</param>
/// <param name="EstimatedCost">The opportunity cost that the posterior expects of choosing it everywhere.</param>
/// <param name="TrueCost">That cost by the oracle's truth, if it has one.</param>
internal sealed record AlternativeSummary(string Name, int Samples, double Share, double? EstimatedCost, double? TrueCost);
