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

    public static void Dispose(object owned) => DisposeAsync(owned).AsTask().GetAwaiter().GetResult();
}
