using Ikg.Problems;

namespace Ikg;

/// <summary>How to compare policies.</summary>
public sealed record ComparisonOptions
{
    internal const int MostReplications = 100_000;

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

    internal void Validate()
    {
        Run.Validate();
        Require("replications", Replications, MostReplications);
        Require("threads", Threads, int.MaxValue);
        Require("steps", Steps, 1_000);

        static void Require(string what, int count, int most)
        {
            if (count < 1 || count > most)
            {
                string bound = count < 1 ? "at least 1" : $"at most {most}";
                throw Errors.Input($"The number of {what} must be {bound}, but is {count}.");
            }
        }
    }
}
