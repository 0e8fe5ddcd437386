namespace Ikg.CommandLine.Summaries;

/// <summary>One alternative's place in a rule.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Samples">How many results it has.</param>
/// <param name="Share">The share of the covariates' density for which the rule chooses it.</param>
/// <param name="TrueCost">
/// The opportunity cost of choosing it everywhere, if the oracle knows its truth. The posterior cannot stand in for that: a
/// policy hardly samples an alternative where it plainly loses, so by how much it loses stays unknown.
/// </param>
/// <param name="LikelyToFail">The share of cases in which it more likely fails than not; null if nothing has failed.</param>
internal sealed record AlternativeSummary(string Name, int Samples, double Share, double? TrueCost, double? LikelyToFail);
