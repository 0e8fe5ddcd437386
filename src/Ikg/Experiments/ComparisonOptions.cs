using Ikg.Problems;

namespace Ikg;

/// <summary>How to compare policies.</summary>
public sealed record ComparisonOptions
{
    internal const int MostReplications = 100_000, MostTruthPoints = 100_000, MostTruthReplicates = 10_000;

    /// <summary>Each replication's budget, and how to spend it.</summary>
    public required RunOptions Run { get; init; }

    /// <summary>How many times each policy runs.</summary>
    public int Replications { get; init; } = 30;

    /// <summary>Fixes every replication's seed.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// How many replications run at once, each on one thread and all on the same oracle. Results do not depend on it.
    /// </summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The number of equal steps of the budget after which the rule is scored.</summary>
    public int Steps { get; init; } = 10;

    /// <summary>
    /// Whether each replication replaces the problem's noise by the paper's estimate: the sample variances of 10 free
    /// replicates at each of 6 Latin-hypercube points, kriged.
    /// </summary>
    public bool EstimateNoise { get; init; }

    /// <summary>
    /// The points that rules are scored on, if the oracle is no <see cref="IKnownTruth"/>. When null, 400 if the means must be
    /// estimated, and 2,000 if a simulator gives them. A smaller population serves whole.
    /// </summary>
    public int? TruthPoints { get; init; }

    /// <summary>The samples of each alternative at each of those points, if the means must be estimated.</summary>
    public int TruthReplicates { get; init; } = 10;

    internal void Validate()
    {
        Run.Validate();
        Require("replications", Replications, MostReplications);
        Require("threads", Threads, int.MaxValue);
        Require("steps", Steps, 1_000);
        Require("points for the truth", TruthPoints ?? 2, MostTruthPoints, least: 2);
        Require("replicates for the truth", TruthReplicates, MostTruthReplicates, least: 2);

        static void Require(string what, int count, int most, int least = 1)
        {
            if (count < least || count > most)
            {
                string bound = count < least ? $"at least {least}" : $"at most {most}";
                throw Errors.Input($"The number of {what} must be {bound}, but is {count}.");
            }
        }
    }
}
