using Ikg.Sqlite;
using Ikg.Storage;
using Microsoft.Data.Sqlite;

namespace Ikg;

/// <summary>
/// Keeps a study in one SQLite file. A write is on the disk when it returns, and any number of threads and processes may
/// share the file. A member throws <see cref="IkgInputException"/> if the file is foreign, newer or damaged, and
/// <see cref="IOException"/> if the disk is full or the file cannot be reached; either way it has changed nothing.
/// </summary>
public sealed class SqliteStudyStore : IStudyStore, IFitKeeper, IDisposable
{
    private SqliteStudyStore(string path) => Database = new StudyDatabase(path);

    internal StudyDatabase Database { get; }

    /// <summary>Opens a file that holds a study.</summary>
    /// <exception cref="IkgInputException">The file is missing, is not a study, is damaged or has a newer format.</exception>
    public static SqliteStudyStore Open(string path) => Open(path, mustExist: true);

    /// <summary>Opens a study's file, or prepares to create it. It appears once a <see cref="Study"/> uses the store.</summary>
    /// <exception cref="IkgInputException">There is a file, and it is not a study, is damaged or has a newer format.</exception>
    public static SqliteStudyStore OpenOrCreate(string path) => Open(path, mustExist: false);

    /// <summary>Whether there is a file at <paramref name="path"/> that starts as an SQLite database does.</summary>
    internal static bool IsDatabase(string path) => FileSignature.Read(path) is { IsDatabase: true };

    /// <inheritdoc/>
    public StudyHeader? ReadHeader() => Database.Read(StudyTable.ReadHeader, whenEmpty: null);

    /// <inheritdoc/>
    public bool TryCreate(StudyHeader header)
    {
        ArgumentNullException.ThrowIfNull(header);
        return Database.Write(connection =>
        {
            if (Schema.IsPresent(connection, Database.Path))
            {
                return false;
            }

            Schema.Create(connection);
            StudyTable.Create(connection, header);
            return true;
        });
    }

    /// <inheritdoc/>
    public StudyChanges Read(int position) => Database.Read(
        connection =>
        {
            List<Trial> entries = LogTable.Read(connection, position);
            return new StudyChanges(entries, entries.Count > 0 ? StudyTable.ReadCheckpoint(connection) : default);
        },
        whenEmpty: new StudyChanges([], default));

    /// <inheritdoc/>
    public bool TryAppend(int position, IReadOnlyList<Trial> entries, ReadOnlyMemory<byte> checkpoint)
    {
        ArgumentNullException.ThrowIfNull(entries);
        return Database.Write(connection => Append(connection, position, entries, checkpoint));
    }

    /// <inheritdoc/>
    public IReadOnlyList<string> ReadAmendments() => Database.Read(StudyTable.ReadAmendments, whenEmpty: []);

    /// <inheritdoc/>
    public bool TryAmend(int position, Trial mark, string spec) => Database.Write(connection =>
    {
        bool appended = Append(connection, position, [mark], default);
        if (appended)
        {
            StudyTable.Amend(connection, position, spec);
        }

        return appended;
    });

    byte[] IFitKeeper.ReadFit() => Database.Read(FitTable.Read, whenEmpty: []);

    void IFitKeeper.TryKeepFit(byte[] fit) => Database.TryWrite(connection => FitTable.Write(connection, fit));

    /// <summary>Closes the file.</summary>
    public void Dispose() => Database.Dispose();

    private static SqliteStudyStore Open(string path, bool mustExist)
    {
        var store = new SqliteStudyStore(path);
        try
        {
            return store.ReadHeader() is null && mustExist
                ? throw new IkgInputException(
                    $"There is no study at '{path}': the file {(File.Exists(path) ? "is empty" : "does not exist")}.")
                : store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private bool Append(SqliteConnection connection, int position, IReadOnlyList<Trial> entries, ReadOnlyMemory<byte> checkpoint)
    {
        if (!Schema.IsPresent(connection, Database.Path))
        {
            throw new InvalidOperationException("A store takes entries only once it has a header.");
        }

        if (LogTable.Count(connection) != position)
        {
            return false;
        }

        Schema.Upgrade(connection);
        LogTable.Append(connection, position, entries);
        if (!checkpoint.IsEmpty)
        {
            StudyTable.WriteCheckpoint(connection, checkpoint);
        }

        return true;
    }
}
