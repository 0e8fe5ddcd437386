using System.Collections.Concurrent;
using System.ComponentModel;
using Ikg.Experiments;

namespace Ikg.CommandLine.Simulators;

/// <summary>An oracle that is a program in any language. It keeps one process for each sample in flight.</summary>
internal sealed class CommandOracle : IOracle, IOffersTruth, IAsyncDisposable
{
    /// <summary>Ctrl+C reaches the simulator too. The wait keeps its death from being recorded as the trial's failure.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<SimulatorProcess, bool> _running = [];
    private readonly ConcurrentStack<SimulatorProcess> _idle = [];
    private readonly IReadOnlyList<string> _command;
    private readonly Problem _problem;
    private readonly Action<string> _warn;
    private readonly CancellationToken _interruption;
    private readonly CancellationTokenRegistration _killOnInterruption;
    private volatile bool _hasAnswered, _knowsMeans;
    private int _hints;

    /// <summary>Starts the first process at once, so that a wrong command is refused before a study is made.</summary>
    /// <exception cref="IkgInputException">The program cannot be started.</exception>
    public CommandOracle(IReadOnlyList<string> command, Problem problem, Action<string> warn, CancellationToken interruption)
    {
        (_command, _problem, _warn, _interruption) = (command, problem, warn, interruption);
        try
        {
            _idle.Push(Start());
        }
        catch (OracleUnavailableException error)
        {
            throw new IkgInputException(error.Message, error);
        }

        _killOnInterruption = interruption.Register(() => _running.Keys.ToList().ForEach(process => process.Abort()));
    }

    public IOracle? TrueMeans => _knowsMeans ? new MeanOracle(this) : null;

    public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
        SampleAsync(request, meanOnly: false, cancellation);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_running.Keys.Select(process => process.StopAsync()));
        await _killOnInterruption.DisposeAsync();
        _running.Keys.ToList().ForEach(Discard);
    }

    /// <summary>A sample must never pass for a true mean.</summary>
    private static SimulatorAnswer AsMean(SimulatorAnswer answer) =>
        answer.TrueMean is double mean && double.IsFinite(mean) ? new SimulatorAnswer(new SampleResult(mean), null)
        : answer is { Error: not null, TrueMean: null } ? answer
        : throw new OracleUnavailableException(
            "The simulator's trueMean is missing from an answer, or is not finite. Give it in every answer, or in none.");

    private async ValueTask<SampleResult> SampleAsync(SampleRequest request, bool meanOnly, CancellationToken cancellation)
    {
        while (true)
        {
            SimulatorProcess process = _idle.TryPop(out SimulatorProcess? idle) ? idle : Start();
            bool endedWhileIdle = process.Ended.IsCompleted;
            if (await AskAsync(process, request, meanOnly, cancellation) is { } answer)
            {
                _hasAnswered = true;
                if (answer.TrueMean is not null)
                {
                    _knowsMeans = true;
                }

                return await AcceptAsync(process, meanOnly ? AsMean(answer) : answer);
            }

            int exitCode = await process.Ended;
            Discard(process);

            // A program that answers once and exits is simply started again.
            if (!process.HasAnswered || !(endedWhileIdle || exitCode == 0))
            {
                await Task.Delay(SignalDelay, cancellation);
                string cause = $"exited with code {exitCode} before it answered.{process.TakeRecentOutput()}";
                throw !process.HasAnswered && await FailsUnaskedAsync(process.Age.Elapsed, cancellation)
                    ? new OracleUnavailableException($"The simulator '{string.Join(' ', _command)}' does not start: it {cause}")
                    : new CommandFailedException($"the simulator {cause}").WithReason();
            }
        }
    }

    private async Task<SampleResult> AcceptAsync(SimulatorProcess process, SimulatorAnswer answer)
    {
        if (answer.Error is not null)
        {
            // Standard error is another pipe, and may lag behind the answer.
            await Task.Delay(10);
        }

        string output = process.TakeRecentOutput();
        _idle.Push(process);
        return answer.Error is null ? answer.Result : throw new CommandFailedException(answer.Error + output).WithReason();
    }

    private async Task<SimulatorAnswer?> AskAsync(
        SimulatorProcess process, SampleRequest request, bool meanOnly, CancellationToken cancellation)
    {
        // Killing from the token itself means that a process is gone before the next trial can start another.
        using CancellationTokenRegistration kill = cancellation.Register(() => Abandon(process, request.Trial));
        Task<SimulatorAnswer?> answer = process.AskAsync(request.Trial, SimulatorProtocol.Request(_problem, request, meanOnly));
        if (!_hasAnswered && await Task.WhenAny(answer, Task.Delay(Patience, CancellationToken.None)) != answer
            && Interlocked.Increment(ref _hints) == 1)
        {
            _warn("No answer from the simulator yet. If it is not just slow, check that it prints one line such as "
                + $$"""{"value": 17.3} for each line that it reads, and flushes its output.{{process.TakeRecentOutput()}}""");
        }

        SimulatorAnswer? given = await answer;
        await kill.DisposeAsync();
        if (given is null || !_running.ContainsKey(process))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return given;
    }

    private void Abandon(SimulatorProcess process, int trial)
    {
        process.Abort();
        Discard(process);
        if (!_interruption.IsCancellationRequested && process.TakeRecentOutput() is [_, ..] output)
        {
            _warn($"The simulator was stopped during trial {trial}.{output}");
        }
    }

    /// <summary>Tells a broken program from a trial that crashes it: does a fresh process die with nothing to work on?</summary>
    private async Task<bool> FailsUnaskedAsync(TimeSpan lifetime, CancellationToken cancellation)
    {
        SimulatorProcess fresh = Start();
        var wait = TimeSpan.FromSeconds(Math.Min((2 * lifetime.TotalSeconds) + 0.5, Patience.TotalSeconds));
        bool died = await Task.WhenAny(fresh.Ended, Task.Delay(wait, cancellation)) == fresh.Ended;
        _idle.Push(fresh);
        cancellation.ThrowIfCancellationRequested();
        return died;
    }

    private SimulatorProcess Start()
    {
        _interruption.ThrowIfCancellationRequested();
        try
        {
            var process = new SimulatorProcess(_command);
            _running[process] = true;
            return process;
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            string cause = error is Win32Exception { NativeErrorCode: not 0 } system
                ? new Win32Exception(system.NativeErrorCode).Message
                : error.Message;
            throw new OracleUnavailableException(
                $"Cannot start the simulator '{_command[0]}': {cause.TrimEnd('.')}. No shell runs it, so give the program "
                + "and each argument as separate words, as in: -- python3 simulator.py",
                error);
        }
    }

    private void Discard(SimulatorProcess process)
    {
        if (_running.TryRemove(process, out _))
        {
            process.Dispose();
        }
    }

    private sealed class MeanOracle(CommandOracle simulator) : IOracle
    {
        public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
            simulator.SampleAsync(request, meanOnly: true, cancellation);
    }
}
