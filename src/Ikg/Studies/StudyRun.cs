using System.Runtime.ExceptionServices;

namespace Ikg.Studies;

/// <summary>One run: keeps the allowed number of samples in flight until something says stop, then waits for them.</summary>
internal sealed class StudyRun(Study study, IOracle oracle, RunOptions options, IProgress<StudyStatus>? progress)
{
    /// <summary>How long a cancelled run may take to store its last results before they are shown, lest it be killed.</summary>
    private static readonly TimeSpan StoringTime = TimeSpan.FromSeconds(1.5);

    private readonly TrialRunner _runner = new(study, oracle, options);
    private readonly ToleranceCheck? _tolerance = options.Tolerance is double limit ? new(study, limit) : null;
    private readonly List<Task<TrialRunner.Outcome>> _inFlight = [];
    private StopReason? _stop;
    private ExceptionDispatchInfo? _error;
    private int _failuresInARow;

    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        options.Validate();

        // Fitting and waiting for the store can take minutes, which neither the caller's thread nor the pool should give.
        Task<RunResult> run = Task.Factory.StartNew(
            () => study.WhileRunning(() => Run(cancellation)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        await ((Task)run).WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((Task)run).WaitAsync(StoringTime, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        string? unstored = _runner.Unstored.Describe();
        try
        {
            if (unstored is not null && run.Exception?.InnerException is not (IOException or IkgInputException))
            {
                Warn(unstored);
            }

            return await run.ConfigureAwait(false);
        }
        catch (IOException error) when (unstored is not null)
        {
            throw new IOException($"{error.Message} {unstored}", error);
        }
        catch (IkgInputException error) when (unstored is not null)
        {
            throw new IkgInputException($"{error.Message} {unstored}", error);
        }
        catch (OperationCanceledException error) when (_runner.Unstored.Describe() is { } left)
        {
            throw new OperationCanceledException($"{error.Message} {left}", error, cancellation);
        }
    }

    private RunResult Run(CancellationToken cancellation)
    {
        Storage.LockPatience.OfThisThread = new(Warn, cancellation);
        var unfinished = new Queue<Trial>(study.Read(history => history.Pending.ToArray()));
        while (true)
        {
            bool wantsMore = _stop is null && _error is null && _inFlight.Count < options.Parallel;
            if (!wantsMore && _inFlight.Count == 0)
            {
                break;
            }

            try
            {
                if (wantsMore && !_inFlight.Exists(task => task.IsCompleted))
                {
                    cancellation.ThrowIfCancellationRequested();
                    Launch(unfinished.TryDequeue(out Trial? trial) ? IfStillWanted(trial) : Next(), cancellation);
                }
                else
                {
                    Task<TrialRunner.Outcome> finished = _inFlight[Task.WaitAny([.. _inFlight], CancellationToken.None)];
                    _inFlight.Remove(finished);
                    Finish(_runner.Store(finished.GetAwaiter().GetResult()));
                }
            }
            catch (Exception error)
            {
                // Samples in flight are paid for, so they are awaited and stored before the error is thrown.
                _error ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        _error?.Throw();
        var result = new RunResult(study.GetRule(), study.GetStatus(), _stop!.Value);
        study.Telemetry.Stopped(result);
        return result;
    }

    private void Warn(string message) => study.Telemetry.Told([], [message]);

    private void Launch(Trial? trial, CancellationToken cancellation)
    {
        if (trial is not null)
        {
            _inFlight.Add(_runner.SampleAsync(trial, cancellation));
        }
    }

    /// <summary>A trial from before this run may have been cancelled since, or barred by an amendment.</summary>
    private Trial? IfStillWanted(Trial trial)
    {
        if (study.Read(history => history.Find(trial.Number).IsWithdrawn))
        {
            return null;
        }

        if (Amendment.CanRun(trial, study.Form))
        {
            return trial;
        }

        Warn(FormattableString.Invariant($"Trial {trial.Number} is no longer allowed, so it is not run. Tell or cancel it."));
        return null;
    }

    private Trial? Next()
    {
        (Trial? trial, StopReason otherwise) =
            _tolerance?.IsMet() == true ? (null, StopReason.ToleranceReached) : study.TryAsk(options.Budget);
        _stop = trial is null ? otherwise : null;
        return trial;
    }

    private void Finish(string? failure)
    {
        progress?.Report(study.GetStatus());
        _failuresInARow = failure is null ? 0 : _failuresInARow + 1;
        if (_failuresInARow >= options.MaxConsecutiveFailures)
        {
            throw new OracleUnavailableException(
                $"{_failuresInARow} trials in a row failed, so the run stopped. The last: {failure}");
        }
    }
}
