namespace Ikg;

/// <summary>Disposes an object in whichever way it supports, if any.</summary>
internal static class Disposal
{
    public static ValueTask DisposeAsync(object owned)
    {
        if (owned is IAsyncDisposable asynchronous)
        {
            return asynchronous.DisposeAsync();
        }

        (owned as IDisposable)?.Dispose();
        return default;
    }

    /// <summary>Under a context or scheduler, the rest of a disposal would queue behind the thread that waits for it.</summary>
    public static void Dispose(object owned)
    {
        bool mayDeadlock = owned is IAsyncDisposable
            && (SynchronizationContext.Current is not null || TaskScheduler.Current != TaskScheduler.Default);
        (mayDeadlock ? Task.Run(() => DisposeAsync(owned).AsTask()) : DisposeAsync(owned).AsTask()).GetAwaiter().GetResult();
    }
}
