using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>The connection to a study's file, opened at first need, and the transactions on it.</summary>
internal sealed class StudyDatabase : IDisposable
{
    private readonly Lock _lock = new();
    private readonly string _fullPath;
    private SqliteConnection? _connection;
    private bool _disposed;

    public StudyDatabase(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new IkgInputException(
                $"A study needs a file's name, but '{path}' is {(Directory.Exists(path) ? "a folder" : "blank")}.");
        }

        // In full, a name such as ":memory:" or "file:x" means nothing special to SQLite.
        (Path, _fullPath) = (path, System.IO.Path.GetFullPath(path));
    }

    /// <summary>The path as the user gave it.</summary>
    public string Path { get; }

    /// <summary>How long to wait for another program's lock, except in a run.</summary>
    public TimeSpan LongestWait { get; set; } = TimeSpan.FromSeconds(60);

    public T Read<T>(Func<SqliteConnection, T> query, T whenEmpty) =>
        Transact(writes: false, connection => Schema.IsPresent(connection, Path) ? query(connection) : whenEmpty, whenEmpty);

    public bool Write(Func<SqliteConnection, bool> change) => Transact(writes: true, change, false);

    /// <summary>
    /// Makes a change that may be left out: it does not wait for a lock, and a read-only or full disk is no error.
    /// </summary>
    public void TryWrite(Func<SqliteConnection, bool> change)
    {
        try
        {
            Transact(writes: true, change, false, TimeSpan.Zero);
        }
        catch (Exception error) when (error is IOException or IkgInputException or UnauthorizedAccessException)
        {
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            _connection?.Dispose();
        }
    }

    private T Transact<T>(bool writes, Func<SqliteConnection, T> work, T whenMissing, TimeSpan? wait = null)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (_connection is null && !Admit(writes))
            {
                return whenMissing;
            }

            try
            {
                return LockWait.Until(() => Commit(_connection ??= Connect(), writes, work), wait ?? LongestWait, Path);
            }
            catch (Exception error) when (StoreErrors.Explain(error, Path) is { } explained)
            {
                throw explained;
            }
        }
    }

    private static T Commit<T>(SqliteConnection connection, bool writes, Func<SqliteConnection, T> work)
    {
        // Exclusive from the start, so that a write waits for readers before its work and not at every page that spills.
        connection.Execute(writes ? "BEGIN EXCLUSIVE" : "BEGIN");
        try
        {
            T result = work(connection);
            connection.Execute("COMMIT");
            return result;
        }
        finally
        {
            // After some errors SQLite has rolled back by itself.
            if (SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0)
            {
                connection.Execute("ROLLBACK");
            }
        }
    }

    /// <summary>Decides whether to connect. A connection might alter a foreign or newer file, by recovering it.</summary>
    private bool Admit(bool writes)
    {
        FileSignature? signature = FileSignature.Read(_fullPath);
        if (signature is { } found)
        {
            Schema.Require(found, Path);
        }
        else if (!Directory.Exists(System.IO.Path.GetDirectoryName(_fullPath)))
        {
            throw new IkgInputException($"There can be no study at '{Path}': its folder does not exist.");
        }

        return writes || signature is not null;
    }

    // The default rollback journal stays: a write-ahead log would keep acknowledged results in a second file.
    // EXTRA also syncs the journal's removal, which is the moment of commit.
    private SqliteConnection Connect() => NativeSqlite.Open(
        new() { DataSource = _fullPath, DefaultTimeout = LockWait.AttemptSeconds },
        $"""
        PRAGMA busy_timeout = {LockWait.AttemptSeconds * 1000};
        PRAGMA trusted_schema = OFF;
        PRAGMA synchronous = EXTRA;
        PRAGMA fullfsync = ON
        """);
}
