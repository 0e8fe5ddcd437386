using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Threading.Channels;

namespace Ikg.CommandLine.Simulators;

/// <summary>One running simulator, which works on one trial at a time.</summary>
internal sealed class SimulatorProcess : IDisposable
{
    /// <summary>
    /// How long the last output may take to arrive. A process that the simulator started can hold its pipes open.
    /// </summary>
    private static readonly TimeSpan DrainTime = TimeSpan.FromMilliseconds(500);

    private readonly Process _process;
    private readonly OutputLines _prints, _errors;
    private readonly Orphans _orphans;
    private readonly Channel<SimulatorAnswer> _answers =
        Channel.CreateBounded<SimulatorAnswer>(new BoundedChannelOptions(16) { FullMode = BoundedChannelFullMode.DropWrite });

    /// <exception cref="Win32Exception">The program cannot be started.</exception>
    public SimulatorProcess(IReadOnlyList<string> command)
    {
        var start = new ProcessStartInfo(ProgramSearch.OfThisProcess.Find(command[0]), command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // Python holds back what it prints to a pipe, and both sides would wait for ever.
        start.Environment.TryAdd("PYTHONUNBUFFERED", "1");
        BrokenPipeSignal.RestoreForChildren();
        _process = Process.Start(start)!;
        _orphans = new Orphans(_process.StandardOutput, _process.StandardError);
        _prints = new OutputLines(
            _process.StandardOutput, line => SimulatorProtocol.Answer(line) is { } answer && _answers.Writer.TryWrite(answer));
        _errors = new OutputLines(_process.StandardError, _ => false);
        Ended = WatchAsync();
    }

    /// <summary>Completes with the exit code once the process has ended and its output is read.</summary>
    public Task<int> Ended { get; }

    public Stopwatch Age { get; } = Stopwatch.StartNew();

    public bool HasAnswered { get; private set; }

    /// <summary>The answer; null if the process ended without one.</summary>
    public async Task<SimulatorAnswer?> AskAsync(int trial, ReadOnlyMemory<byte> request)
    {
        while (_answers.Reader.TryRead(out _))
        {
            // What it said before it was asked is no answer to this trial.
        }

        try
        {
            await _process.StandardInput.BaseStream.WriteAsync(request);
            await _process.StandardInput.BaseStream.FlushAsync();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // It no longer listens, so it is ending.
            await StopAsync();
        }

        await foreach (SimulatorAnswer answer in _answers.Reader.ReadAllAsync())
        {
            if ((answer.Trial ?? trial) == trial)
            {
                HasAnswered = true;
                return answer;
            }
        }

        return null;
    }

    /// <summary>What it has printed lately besides answers, laid out to follow a message.</summary>
    public string TakeRecentOutput() => _errors.TakeRecent("Its standard error") + _prints.TakeRecent("Its other output");

    /// <summary>Closes its input, which tells it to finish, and kills it if it does not.</summary>
    public async Task StopAsync()
    {
        try
        {
            _process.StandardInput.BaseStream.Dispose();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // It has closed its end already.
        }

        await Task.WhenAny(Ended, Task.Delay(TimeSpan.FromSeconds(2)));
        Orphans.KillTree(_process);
    }

    /// <summary>Ends the process and all that it started, even what has outlived its parent.</summary>
    public void Abort()
    {
        Orphans.KillTree(_process);
        _orphans.Kill();
    }

    public void Dispose()
    {
        Orphans.KillTree(_process);
        Ended.ContinueWith(_ => _process.Dispose(), TaskScheduler.Default);
    }

    private async Task<int> WatchAsync()
    {
        await _process.WaitForExitAsync();
        Age.Stop();
        await Task.WhenAny(Task.WhenAll(_prints.Ended, _errors.Ended), Task.Delay(DrainTime));
        _answers.Writer.Complete();
        return _process.ExitCode;
    }
}
