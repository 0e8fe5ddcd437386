using System.Runtime.InteropServices;

namespace Ikg.CommandLine.Hosting;

/// <summary>Turns Ctrl+C and SIGTERM into cancellation, for as long as a command runs.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Time to end the simulators, and to store or show the last results.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2.5);

    // Never disposed, since a command that was given up on may still use its token.
    private readonly CancellationTokenSource _source = new();
    private readonly TaskCompletionSource _overdue = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IDisposable[] _registrations;

    public Interruption(CancellationToken cancellation) => _registrations =
    [
        cancellation.Register(_source.Cancel),
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt),
    ];

    public CancellationToken Token => _source.Token;

    /// <summary>Completes a while after a signal, so that the process can end even in the middle of a long computation.</summary>
    public Task Overdue => _overdue.Task;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _ = Task.Delay(Grace).ContinueWith(_ => _overdue.TrySetResult(), TaskScheduler.Default);
        _source.Cancel();
    }
}
