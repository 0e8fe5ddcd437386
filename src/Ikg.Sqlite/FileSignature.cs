using System.Buffers.Binary;
using Ikg.Storage;
using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>What a file's first bytes say that it is. See https://www.sqlite.org/fileformat.html#the_database_header.</summary>
internal readonly record struct FileSignature(bool IsDatabase, long ApplicationId, long Version)
{
    private const int Length = 100, VersionOffset = 60, ApplicationIdOffset = 68;

    /// <summary>Null if the file is missing or empty. It neither changes the file nor waits for a lock.</summary>
    public static FileSignature? Read(string path)
    {
        // A pipe or a device has no length either, and must not be read from.
        return !File.Exists(path) || new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 } file
            ? null
            : (file.Length >= Length ? AskSqlite(file.FullName) : null) ?? ReadBytes(path);
    }

    /// <summary>
    /// Only SQLite may open a live database. .NET would take a flock, which clashes with SQLite's locks on macOS, NFS and SMB,
    /// and closing the file would drop every lock that this process holds on it. Null if SQLite cannot use the file at all.
    /// </summary>
    private static FileSignature? AskSqlite(string path)
    {
        try
        {
            // Immutable, it is neither locked nor recovered. A writable schema lets it be shorter than its header says, as it is
            // in the middle of a commit.
            using SqliteConnection connection = NativeSqlite.Open(
                new() { DataSource = $"file:{Uri.EscapeDataString(path)}?immutable=1", Mode = SqliteOpenMode.ReadOnly },
                "PRAGMA writable_schema = ON");
            return new FileSignature(true, connection.Number("PRAGMA application_id"), connection.Number("PRAGMA user_version"));
        }
        catch (Exception error) when (error is SqliteException or IOException)
        {
            return null;
        }
    }

    private static FileSignature? ReadBytes(string path)
    {
        Span<byte> start = stackalloc byte[Length];
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return file.ReadAtLeast(start, Length, throwOnEndOfStream: false) == 0 ? null : new FileSignature(
                start.StartsWith("SQLite format 3\0"u8),
                BinaryPrimitives.ReadInt32BigEndian(start[ApplicationIdOffset..]),
                BinaryPrimitives.ReadInt32BigEndian(start[VersionOffset..]));
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"There is no permission to read '{path}'.", error);
        }
    }
}
