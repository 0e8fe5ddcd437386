using System.Diagnostics;
using Ikg.Storage;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Ikg.Sqlite;

/// <summary>
/// Waits for another program's lock in short attempts. A writer that waits inside SQLite shuts out every new reader, and
/// cannot be cancelled.
/// </summary>
internal static class LockWait
{
    public const int AttemptSeconds = 1;

    /// <summary>Longer than the 100 ms at which SQLite polls, so that those who were shut out get their turn.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(5);

    /// <summary>Repeats a transaction for up to <paramref name="longest"/> or, in a run, until the run is cancelled.</summary>
    public static T Until<T>(Func<T> attempt, TimeSpan longest, string path)
    {
        LockPatience? run = LockPatience.OfThisThread;
        long start = Stopwatch.GetTimestamp();
        for (bool warned = false; run is not { HasRunOut: true }; Thread.Sleep(Pause))
        {
            try
            {
                return attempt();
            }
            catch (SqliteException error) when (error.SqliteErrorCode is SQLITE_BUSY or SQLITE_LOCKED)
            {
                TimeSpan waited = Stopwatch.GetElapsedTime(start);
                if (run is null && waited >= longest)
                {
                    throw StoreErrors.Locked(path, waited, error);
                }

                if (run?.WaitsOn() == true && !warned && (warned = waited >= Quiet || waited >= longest))
                {
                    run.Warn($"The study '{path}' is locked, perhaps by a query that was left open. The run waits for it.");
                }
            }
        }

        throw new OperationCanceledException($"The run was cancelled while the study '{path}' was locked.");
    }
}
