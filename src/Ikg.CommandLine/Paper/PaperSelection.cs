namespace Ikg.CommandLine.Paper;

/// <summary>The part of the paper that a command asks for. Null stands for all that the paper has.</summary>
internal sealed record PaperSelection(string[]? Experiments, int[]? Dimensions, string[]? Policies, int? Replications, bool Quick)
{
    private const int PaperReplications = 30, QuickReplications = 3, QuickDimensions = 3, QuickTimedDimensions = 4;

    /// <summary>
    /// The replications, in an order that leaves the most to show if the run is cut short: small problems first, and every
    /// policy's first replication before any second.
    /// </summary>
    /// <exception cref="IkgInputException">A name is unknown, or no experiment has a dimension.</exception>
    public PaperJob[] Jobs()
    {
        string[] known = [.. PaperExperiment.All.Select(experiment => experiment.Name)];
        string[] names = [.. (Experiments ?? known).Select(name => NameSuggestion.Resolve("experiment", name, known))];
        PaperExperiment[] experiments = [.. PaperExperiment.All.Where(experiment => names.Contains(experiment.Name))];
        SortedSet<int> sizes = [.. experiments.SelectMany(experiment => experiment.Setups).Select(setup => setup.Dimension)];
        if (Dimensions?.Except(sizes).ToArray() is [int missing, ..])
        {
            throw new IkgInputException($"No chosen experiment has dimension {missing}. They have {string.Join(", ", sizes)}.");
        }

        IEnumerable<PaperJob> jobs =
            from experiment in experiments
            from setup in experiment.Setups
            let timed = experiment == PaperExperiment.Timing
            where Includes(setup.Dimension, timed)
            from policy in Policies ?? experiment.Policies
            from number in Enumerable.Range(1, ReplicationsAt(setup.Dimension))
            orderby timed, setup.Dimension, number
            select new PaperJob(setup, policy, number);
        return [.. jobs.Distinct()];
    }

    private bool Includes(int dimension, bool timed) =>
        Dimensions?.Contains(dimension) ?? (!Quick || dimension <= (timed ? QuickTimedDimensions : QuickDimensions));

    private int ReplicationsAt(int dimension) => Replications ?? (Quick && dimension > 1 ? QuickReplications : PaperReplications);
}
