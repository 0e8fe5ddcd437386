using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>The connection to a study's file, opened at first need, and the transactions on it.</summary>
internal sealed class StudyDatabase : IDisposable
{
    public const int LockWaitSeconds = 60;

    // On POSIX, closing any handle to a file drops all of the process's locks on it. SQLite holds locks only during a
    // transaction, so a peek waits until there is none.
    private static readonly ReaderWriterLockSlim Transactions = new();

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

    /// <summary>The start of a file, read without SQLite; null if the file is missing or empty.</summary>
    public static FileSignature? Peek(string path)
    {
        Transactions.EnterWriteLock();
        try
        {
            return FileSignature.Read(path);
        }
        finally
        {
            Transactions.ExitWriteLock();
        }
    }

    public T Read<T>(Func<SqliteConnection, T> query, T whenEmpty) =>
        Transact(writes: false, connection => Schema.IsPresent(connection, Path) ? query(connection) : whenEmpty, whenEmpty);

    public bool Write(Func<SqliteConnection, bool> change) => Transact(writes: true, change, false);

    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            _connection?.Dispose();
        }
    }

    private T Transact<T>(bool writes, Func<SqliteConnection, T> work, T whenMissing)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (_connection is null && !Admit(writes))
            {
                return whenMissing;
            }

            Transactions.EnterReadLock();
            try
            {
                _connection ??= Connect();
                return Commit(_connection, writes, work);
            }
            catch (Exception error) when (StoreErrors.Explain(error, Path) is { } explained)
            {
                throw explained;
            }
            finally
            {
                Transactions.ExitReadLock();
            }
        }
    }

    private static T Commit<T>(SqliteConnection connection, bool writes, Func<SqliteConnection, T> work)
    {
        using SqliteTransaction transaction = connection.BeginTransaction(deferred: !writes);
        T result = work(connection);
        transaction.Commit();
        return result;
    }

    /// <summary>Decides whether to connect. SQLite never sees a foreign or newer file, which it might alter.</summary>
    private bool Admit(bool writes)
    {
        FileSignature? signature = Peek(_fullPath);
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

    private SqliteConnection Connect()
    {
        var settings =
            new SqliteConnectionStringBuilder { DataSource = _fullPath, Pooling = false, DefaultTimeout = LockWaitSeconds };
        var connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            // The default rollback journal stays: a write-ahead log would keep acknowledged results in a second file.
            // EXTRA also syncs the journal's removal, which is the moment of commit.
            connection.Open();
            connection.Execute($"PRAGMA busy_timeout = {LockWaitSeconds * 1000}; PRAGMA trusted_schema = OFF");
            connection.Execute("PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
