using System.Diagnostics;
using Ikg.Experiments;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Sampling;

namespace Ikg;

/// <summary>
/// Compares policies against a truth that is known or measured. Replications of the same number share their seed, so each
/// policy's n-th sample meets the same random numbers, and all are scored on the same points.
/// </summary>
public sealed class Comparison
{
    private const int ReplicationStream = 0, TuningStream = 1;
    private const int MostTuningReplications = 30;

    private readonly Problem _problem;
    private readonly IOracle _oracle;
    private readonly ComparisonOptions _options;
    private readonly RuleScorer _scorer;

    /// <summary>Checks its arguments and tabulates the truth.</summary>
    /// <param name="problem">The problem that every policy studies.</param>
    /// <param name="oracle">Its simulator, which must also be an <see cref="IKnownTruth"/>.</param>
    /// <param name="options">The budget and the replications.</param>
    /// <exception cref="IkgInputException">The truth is not known, or the problem or the options are invalid.</exception>
    public Comparison(Problem problem, IOracle oracle, ComparisonOptions options)
        : this(problem, oracle, options, null)
    {
    }

    private Comparison(Problem problem, IOracle oracle, ComparisonOptions options, MeasuredTruth? truth)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        (_problem, _oracle, _options, Truth) = (ProblemCheck.Validate(problem), oracle, options, truth);
        string name = oracle is IPlugin plugin ? $"oracle '{plugin.Describe().Name}'" : "the oracle";
        _scorer = truth is not null ? new RuleScorer(truth)
            : oracle is IKnownTruth known ? new RuleScorer(_problem, known)
            : throw new IkgInputException(
                $"Policies can be compared only where the true means are known, and {name} does not give them. Give it the "
                + "method 'double Truth(int alternative, ReadOnlySpan<double> x)', or let Comparison.CreateAsync estimate them.");
    }

    /// <summary>How the means were found; null if the oracle is an <see cref="IKnownTruth"/>.</summary>
    public MeasuredTruth? Truth { get; }

    /// <summary>How many replications <see cref="TuneBinsAsync"/> runs in all.</summary>
    internal int TuningReplications => BinnedEliminationPolicy.MostBins * Math.Min(_options.Replications, MostTuningReplications);

    /// <summary>
    /// Makes a comparison for any oracle. Unless that knows its truth, this first samples every alternative at fixed points,
    /// under common seeds.
    /// </summary>
    /// <param name="problem">The problem that every policy studies.</param>
    /// <param name="oracle">Its simulator.</param>
    /// <param name="options">The budget, the replications, and how closely to measure the truth.</param>
    /// <param name="progress">Told the share of the points that is done, on any thread.</param>
    /// <param name="cancellation">Stops the sampling.</param>
    /// <exception cref="IkgInputException">The problem, the options or a result is invalid.</exception>
    /// <exception cref="OracleUnavailableException">The first ten samples all failed.</exception>
    public static async Task<Comparison> CreateAsync(
        Problem problem,
        IOracle oracle,
        ComparisonOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        MeasuredTruth? truth = oracle is IKnownTruth
            ? null
            : await new TruthSurvey(new ModelForm(problem), options).RunAsync(oracle, progress, cancellation)
                .ConfigureAwait(false);
        return new Comparison(problem, oracle, options, truth);
    }

    /// <summary>Runs every policy's replications, and returns the results in the policies' order.</summary>
    /// <param name="policies">Built-in policies or your own, with different names.</param>
    /// <param name="progress">Told of each replication as it ends, on that replication's thread.</param>
    /// <param name="cancellation">Stops the comparison.</param>
    /// <exception cref="IkgInputException">
    /// There is no policy, two share a name, or a plugin gave an impossible value.
    /// </exception>
    /// <exception cref="OracleUnavailableException">Too many trials in a row failed.</exception>
    public async Task<IReadOnlyList<PolicyResult>> RunAsync(
        IReadOnlyList<IPolicy> policies, IProgress<Replication>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(policies);
        ProblemCheck.Names([.. policies.Select(policy => policy.Name)], "policies", 1, 100);
        return await RunAllAsync(policies, _options, ReplicationStream, progress, cancellation).ConfigureAwait(false);
    }

    /// <summary>
    /// The bins, from 1 to 10, with which <see cref="Policies.BinnedElimination"/> ends at the lowest opportunity cost. It
    /// tries each in up to 30 replications with seeds of their own, so that a lucky pick does not flatter the comparison.
    /// </summary>
    /// <inheritdoc cref="RunAsync" path="/exception"/>
    public async Task<int> TuneBinsAsync(IProgress<Replication>? progress = null, CancellationToken cancellation = default)
    {
        IPolicy[] candidates =
            [.. Enumerable.Range(1, BinnedEliminationPolicy.MostBins).Select(bins => Policies.BinnedElimination(bins))];
        ComparisonOptions options = _options with { Steps = 1, Replications = TuningReplications / candidates.Length };
        PolicyResult[] results =
            await RunAllAsync(candidates, options, TuningStream, progress, cancellation).ConfigureAwait(false);
        return results.Index().MinBy(result => result.Item.OpportunityCost[^1]).Index + 1;
    }

    /// <summary>Runs one of the replications that <see cref="RunAsync"/> would.</summary>
    internal Task<Replication> ReplicateAsync(IPolicy policy, int number, CancellationToken cancellation) =>
        ReplicateAsync(policy, number, _options.Steps, ReplicationStream, cancellation);

    private async Task<PolicyResult[]> RunAllAsync(
        IReadOnlyList<IPolicy> policies,
        ComparisonOptions options,
        int stream,
        IProgress<Replication>? progress,
        CancellationToken cancellation)
    {
        // Policies take turns, so that a change in the machine's load slows them all alike.
        Replication[][] done = [.. policies.Select(_ => new Replication[options.Replications])];
        var limits = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
        await Parallel.ForAsync(0, policies.Count * options.Replications, limits, async (item, stop) =>
        {
            (int index, int policy) = Math.DivRem(item, policies.Count);
            done[policy][index] =
                await ReplicateAsync(policies[policy], index + 1, options.Steps, stream, stop).ConfigureAwait(false);
            progress?.Report(done[policy][index]);
        }).ConfigureAwait(false);
        return
        [
            .. done.Select(replications => new PolicyResult(options.Run.Budget, replications)
            {
                ScoringError = Truth?.ErrorOf([.. replications.Select(run => run.Choices!)]),
            }),
        ];
    }

    private async Task<Replication> ReplicateAsync(
        IPolicy policy, int number, int steps, int stream, CancellationToken cancellation)
    {
        int seed = (int)(SeededRandom.Derive(SeededRandom.Derive((ulong)_options.Seed, stream), number) >> 33);
        IVariance? noise = _options.EstimateNoise
            ? await NoisePilot.EstimateAsync(_problem, _oracle, seed, cancellation).ConfigureAwait(false)
            : _problem.Noise;
        var study = new Study(_problem with { Noise = noise }, new StudyOptions { Policy = policy, Seed = seed, Threads = 1 });
        RunResult result = await study.RunAsync(_oracle, _options.Run, null, cancellation).ConfigureAwait(false);

        long start = Stopwatch.GetTimestamp();
        double[] costs = _scorer.OpportunityCosts([.. EarlierRules.Of(study, _options.Run.Budget, steps), result.Rule]);
        return new Replication
        {
            Policy = policy.Name,
            Number = number,
            Seed = seed,
            OpportunityCost = costs,
            Samples = result.Status.Samples,
            Failed = result.Status.Failed,
            PolicyTime = study.PolicyTime,
            Choices = Truth is null ? null : _scorer.Choices(result.Rule),
            ScoringTime = Stopwatch.GetElapsedTime(start),
        };
    }
}
