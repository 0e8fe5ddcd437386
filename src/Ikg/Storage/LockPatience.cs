namespace Ikg.Storage;

/// <summary>
/// Tells a store that its caller is a run, which waits out another program's lock however long that takes: giving up would
/// waste the samples in flight. A run uses its store from one thread alone.
/// </summary>
internal sealed class LockPatience(Action<string> warn, CancellationToken cancellation)
{
    [field: ThreadStatic]
    public static LockPatience? OfThisThread { get; set; }

    /// <summary>Whether the run was cancelled during a wait. Its later writes then fail at once.</summary>
    public bool HasRunOut { get; private set; }

    public void Warn(string message) => warn(message);

    /// <summary>Called each time that the store is found locked.</summary>
    public bool WaitsOn() => !(HasRunOut = cancellation.IsCancellationRequested);
}
