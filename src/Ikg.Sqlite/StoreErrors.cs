using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Ikg.Sqlite;

/// <summary>Turns SQLite's result codes into messages that say what happened to the study and what to do.</summary>
internal static class StoreErrors
{
    private const string NothingLost = "Everything acknowledged before this is still stored.";

    /// <summary>Null for an error that is not the file's fault.</summary>
    public static Exception? Explain(Exception error, string path) => error switch
    {
        InvalidDataException => Damaged(error, path),
        SqliteException { SqliteErrorCode: SQLITE_CORRUPT or SQLITE_NOTADB or SQLITE_ERROR } => Damaged(error, path),
        SqliteException { SqliteErrorCode: int code } =>
            new IOException($"The study '{path}' {Trouble(code, error)} {NothingLost}", error),
        _ => null,
    };

    public static IOException Locked(string path, TimeSpan waited, Exception error) => new(
        $"The study '{path}' stayed locked for {waited.TotalSeconds:F0} s. Close the program that holds it. {NothingLost}",
        error);

    private static IkgInputException Damaged(Exception error, string path) =>
        new($"The study '{path}' is damaged: {error.Message.TrimEnd('.')}. Restore it from a copy.", error);

    private static string Trouble(int code, Exception error) => code switch
    {
        SQLITE_FULL => "could not be written, because the disk is full. Free some space and try again.",
        SQLITE_IOERR => "could not be read or written: the disk may be full, over its quota or failing.",
        SQLITE_READONLY or SQLITE_PERM => "could not be written: it or its folder is read-only, or it was moved while in use.",
        SQLITE_CANTOPEN => "could not be opened for writing. Check its folder's permissions and free space.",
        _ => $"could not be used. {error.Message}",
    };
}
