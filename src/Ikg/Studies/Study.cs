using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Sampling;
using Ikg.Studies;
using Ikg.Trials;

namespace Ikg;

/// <summary>
/// Learns which alternative is best for which covariates. Either <c>RunAsync</c> drives a simulator, or you
/// <see cref="Ask()"/> for trials and tell their results. Every member is safe to call from any thread, and one that throws
/// <see cref="IkgInputException"/> leaves the study as it was.
/// </summary>
public sealed partial class Study
{
    private readonly Lock _lock = new();
    private readonly StudyOptions _options;
    private StudyLog _log;
    private Planner _planner;
    private long _policyTicks;

    /// <summary>Starts a study, or resumes the one in the options' store.</summary>
    /// <exception cref="IkgInputException">The problem or options are invalid, or the store has another study.</exception>
    public Study(Problem problem, StudyOptions? options = null)
        : this(problem, options ?? new StudyOptions(), opened: null)
    {
    }

    private Study(Problem problem, StudyOptions options, StoredSpecs? opened)
    {
        if (options.Threads < 1)
        {
            throw Errors.Input($"The number of threads must be at least 1, but is {options.Threads}.");
        }

        Telemetry = new StudyTelemetry(options.Logger, options.MeterFactory, options.Policy.Name);
        _options = options with { Store = options.Store ?? new InMemoryStudyStore() };
        StoredSpecs? stored = opened ?? (options.Store is null ? null : StoredSpecs.Read(options.Store));
        ModelForm form = FormOf(Retirement.AsStored(StoredStudy.WithItsKernel(problem, stored), stored));
        stored = opened ?? StoredStudy.Join(form, options, stored);
        Seed = stored.Seed;
        Adopt(form, stored);
    }

    /// <summary>The problem being studied, as last amended.</summary>
    public Problem Problem => Form.Problem;

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; }

    /// <summary>The time that this object has spent choosing, updating and fitting.</summary>
    public TimeSpan PolicyTime => TimeSpan.FromTicks(Interlocked.Read(ref _policyTicks));

    internal ModelForm Form => _planner.Form;

    internal StudyTelemetry Telemetry { get; }

    /// <summary>Resumes a stored study without restating its problem. It neither makes nor runs an oracle.</summary>
    /// <param name="store">The study's store, which takes the place of any in the options.</param>
    /// <param name="plugins">Makes the plugins that the problem names; the standard ones when null.</param>
    /// <param name="options">How to go on.</param>
    /// <exception cref="IkgInputException">The store is empty or damaged, has another seed, or needs a plugin.</exception>
    public static Study Open(IStudyStore store, PluginCatalog? plugins = null, StudyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(store);
        options = (options ?? new StudyOptions()) with { Store = store };
        StoredSpecs stored = StoredStudy.Require(store);
        Problem problem = StoredStudy.Spec(stored, plugins ?? StandardPlugins.Catalog).Problem;
        return new Study(problem, options, StoredStudy.WithSeedOf(stored, options));
    }

    /// <summary>How far the study has got, with what other processes have added to its store.</summary>
    public StudyStatus GetStatus() => Read(history => history.Status);

    /// <summary>Every trial as it now stands, in order of number.</summary>
    public IReadOnlyList<Trial> GetTrials() => Read(history => history.Trials.ToArray());

    /// <summary>Chooses the next sample, allowing for those still pending, and stores it as pending.</summary>
    /// <exception cref="IkgInputException">
    /// A plugin gave an impossible value, or every point is known exactly or pending.
    /// </exception>
    public Trial Ask() =>
        TryAsk(budget: null).Trial ?? throw new IkgInputException(
            "Nothing is left to ask: every point is known exactly, pending or not allowed.");

    /// <summary>Chooses samples to run side by side; fewer if every other point is known exactly.</summary>
    /// <exception cref="IkgInputException">The count is out of range, or a plugin gave an impossible value.</exception>
    public IReadOnlyList<Trial> Ask(int count)
    {
        if (count is < 1 or > Limits.ParallelSamples)
        {
            throw Errors.Input($"The number of trials to ask for must be from 1 to {Limits.ParallelSamples}, but is {count}.");
        }

        return [.. Enumerable.Range(0, count).Select(_ => TryAsk(budget: null).Trial).TakeWhile(trial => trial is not null)!];
    }

    /// <summary>Stores the value of a trial.</summary>
    /// <exception cref="IkgInputException">There is no such trial, it has another result, or the value is not finite.</exception>
    public void Tell(int trial, double value) => Tell([Observation.ForTrial(trial, new SampleResult(value))]);

    /// <summary>Stores all of the observations, or none. They are durable when this returns.</summary>
    /// <exception cref="IkgInputException">An observation is invalid, or contradicts a stored result.</exception>
    public TellSummary Tell(params IReadOnlyList<Observation> observations) => Store(observations, replace: false);

    /// <summary>Records that a pending trial failed. It is still charged, and a result told later replaces the failure.</summary>
    /// <exception cref="IkgInputException">There is no such trial.</exception>
    public void TellFailure(int trial, string reason) => Tell(Observation.Failure(trial, reason));

    /// <summary>Samples <paramref name="oracle"/> one trial at a time until the budget is spent.</summary>
    /// <inheritdoc cref="RunAsync(IOracle, RunOptions, IProgress{StudyStatus}, CancellationToken)" path="/exception"/>
    public Task<RunResult> RunAsync(IOracle oracle, double budget, CancellationToken cancellation = default) =>
        RunAsync(oracle, new RunOptions { Budget = budget }, null, cancellation);

    /// <summary>
    /// Runs any pending trials, then new ones, stopping before the sample that would take the study's total cost above the
    /// budget. However it ends, every result that arrived is stored, and another call resumes it.
    /// </summary>
    /// <param name="oracle">The simulator.</param>
    /// <param name="options">The budget, and how to spend it.</param>
    /// <param name="progress">Told of each finished trial, once it is stored.</param>
    /// <param name="cancellation">Stops the run; trials in flight stay pending.</param>
    /// <exception cref="IkgInputException">The options are invalid, or a plugin gave an impossible value.</exception>
    /// <exception cref="OracleUnavailableException">Too many trials in a row failed, or the oracle can take no more.</exception>
    public Task<RunResult> RunAsync(
        IOracle oracle, RunOptions options, IProgress<StudyStatus>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        ArgumentNullException.ThrowIfNull(options);
        return new StudyRun(this, oracle, options, progress).RunAsync(cancellation);
    }

    internal T Read<T>(Func<TrialHistory, T> view)
    {
        lock (_lock)
        {
            _log.CatchUp();
            return view(_log.History);
        }
    }

    /// <summary>Issues the next trial, unless there is none or it would overrun the budget.</summary>
    internal (Trial? Trial, StopReason Otherwise) TryAsk(double? budget) =>
        Issue(from => _planner.Plan(from, budget), budget);

    private ModelForm FormOf(Problem problem) => new(problem, _options.Policy is not IkgPolicy, Telemetry.WarnOnce);

    [MemberNotNull(nameof(_log), nameof(_planner))]
    private void Adopt(ModelForm form, StoredSpecs specs)
    {
        StartChecks.WarnOfSlowBuilds(form);
        _log = new StudyLog(form, _options.Store!, specs);
        _planner = new Planner(form, _log.History, _options.Policy, Seed, Math.Min(_options.Threads, WorkerPool.MostThreads));
        _log.CatchUp();
    }

    private TellSummary Store(IReadOnlyList<Observation> observations, bool replace)
    {
        ArgumentNullException.ThrowIfNull(observations);
        TellBatch batch;
        lock (_lock)
        {
            do
            {
                _log.CatchUp();
                batch = new TellBatch(Form, _log.History, replace);
                batch.AddRange(observations);
            }
            while (!_log.TryAppend(batch.Entries, null));
        }

        TellSummary summary = batch.Summarise();
        Telemetry.Told(batch.Arrivals, summary.Warnings);
        return summary;
    }

    private (Trial? Trial, StopReason Otherwise) Issue(Func<Checkpoint, (Trial? Trial, Checkpoint Next)> plan, double? budget)
    {
        lock (_lock)
        {
            for (ModelEpoch? fitted = null; ;)
            {
                // After losing a race to another process, keep the fit: redoing it could lose every race.
                _log.CatchUp();
                Checkpoint stored = _log.Checkpoint;
                Checkpoint from = fitted?.FittedAt > (stored.Epoch?.FittedAt ?? -1) ? stored with { Epoch = fitted } : stored;
                long start = Stopwatch.GetTimestamp();
                (Trial? trial, Checkpoint next) = plan(from);
                Telemetry.Decided(CountPolicyTime(start));
                if (trial is null || !Budget.Allows(budget, trial, _planner))
                {
                    return (null, trial is null ? StopReason.NothingLeftToLearn : StopReason.BudgetSpent);
                }

                if (_log.TryAppend([trial], next))
                {
                    return (trial, default);
                }

                fitted = next.Epoch;
            }
        }
    }

    private TimeSpan CountPolicyTime(long start)
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
        Interlocked.Add(ref _policyTicks, elapsed.Ticks);
        return elapsed;
    }
}
