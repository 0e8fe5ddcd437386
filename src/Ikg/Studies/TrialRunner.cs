using System.Diagnostics;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Takes a trial to the oracle, and stores what comes back.</summary>
internal sealed class TrialRunner(Study study, IOracle oracle, RunOptions options)
{
    public UnstoredResults Unstored { get; } = new();

    /// <summary>Leaves the study alone, so that no pool thread ever waits for its lock or its store.</summary>
    public async Task<Outcome> SampleAsync(Trial trial, CancellationToken cancellation)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        SampleResult result;
        TimeSpan elapsed;
        Task<(SampleResult, TimeSpan)> sample = Start(trial, cancellation.CanBeCanceled, abandon.Token);
        try
        {
            (result, elapsed) =
                await sample.WaitAsync(options.Timeout ?? Timeout.InfiniteTimeSpan, cancellation).ConfigureAwait(false);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The oracle may have cancelled the run itself, or finished just as it was cancelled.
            await ((Task)sample.WaitAsync(TimeSpan.FromMilliseconds(200), CancellationToken.None))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            (result, elapsed) =
                sample.IsCompletedSuccessfully ? sample.Result : throw new OperationCanceledException(cancellation);
        }
        catch (TimeoutException) when (!sample.IsFaulted)
        {
            await abandon.CancelAsync().ConfigureAwait(false);
            return new Outcome(
                trial, default, FormattableString.Invariant($"no result within {options.Timeout!.Value.TotalSeconds:G6} s"));
        }
        catch (Exception error) when (error is not OracleUnavailableException)
        {
            return new Outcome(trial, default, FailureReason.Of(error));
        }

        study.Telemetry.Sampled(elapsed);
        double? cost = result.Cost ?? (study.Problem.Cost is null ? Math.Max(elapsed.TotalSeconds, 1e-7) : null);
        result = result with { Cost = cost };
        if (ObservationCheck.Fault(result, study.Problem) is null)
        {
            Unstored.Add(trial.Number, result);
        }

        return new Outcome(trial, result, null);
    }

    /// <summary>Returns null once the result is stored, or the reason once the failure is.</summary>
    public string? Store(Outcome outcome)
    {
        string? failure = outcome.Failure is { } reason ? Fail(outcome.Trial, reason) : Store(outcome.Trial, outcome.Result);
        Unstored.Remove(outcome.Trial.Number);
        return failure;
    }

    /// <summary>
    /// An oracle may block, so it leaves the run's thread whenever that has anything else to watch for, and several never
    /// share the pool's few. Otherwise it stays: on a busy machine, a change of threads costs more than a quick sample.
    /// </summary>
    private Task<(SampleResult, TimeSpan)> Start(Trial trial, bool cancellable, CancellationToken cancellation)
    {
        bool watched = options.Parallel > 1 || options.Timeout is not null;
        return !watched && !cancellable
            ? TimeAsync()
            : Task.Factory.StartNew(
                TimeAsync, cancellation, watched ? TaskCreationOptions.LongRunning : default, TaskScheduler.Default).Unwrap();

        async Task<(SampleResult, TimeSpan)> TimeAsync()
        {
            long start = Stopwatch.GetTimestamp();
            SampleResult result =
                await oracle.SampleAsync(trial.ToRequest(study.Problem), cancellation).ConfigureAwait(false);
            return (result, Stopwatch.GetElapsedTime(start));
        }
    }

    private string? Store(Trial trial, SampleResult result)
    {
        if (ObservationCheck.Fault(new SampleResult(result.Value)) is { } badValue)
        {
            return Fail(trial, badValue);
        }

        if (ObservationCheck.Fault(result, study.Problem) is { } badReport)
        {
            // A fault in the oracle's code or the problem, not bad luck. The message keeps the value.
            string reason = Fail(trial, FormattableString.Invariant($"{badReport} (the value was {result.Value})"));
            throw new IkgInputException(
                $"Oracle{(oracle is IPlugin plugin ? $" '{plugin.Describe().Name}'" : "")} failed on {reason}.");
        }

        // Another process that resumed the same study may have finished this trial first.
        try
        {
            study.Tell(Observation.ForTrial(trial.Number, result));
        }
        catch (IkgInputException) when (StateOf(trial) is TrialState.Completed or TrialState.Retracted)
        {
            study.Tell(Observation.At(trial.Alternative, trial.X.AsSpan(), result));
        }
        catch (IkgInputException) when (StateOf(trial) == TrialState.Cancelled)
        {
            // The cancellation came too late: the sample is paid for.
            study.Replace(Observation.ForTrial(trial.Number, result));
        }

        return null;
    }

    private TrialState StateOf(Trial trial) => study.Read(history => history.Find(trial.Number).State);

    private string Fail(Trial trial, string reason)
    {
        study.TellFailure(trial.Number, reason);
        string where = $"'{study.Problem.Alternatives[trial.Alternative]}' at {study.Form.Space.Describe(trial.X.AsSpan())}";
        return $"trial {trial.Number} ({where}): {reason}";
    }

    /// <summary>What came back: a result, unless there is a failure.</summary>
    internal sealed record Outcome(Trial Trial, SampleResult Result, string? Failure);
}
