using System.Buffers.Binary;

namespace Ikg.Sqlite;

/// <summary>What a file's first bytes say that it is. See https://www.sqlite.org/fileformat.html#the_database_header.</summary>
internal readonly record struct FileSignature(bool IsDatabase, long ApplicationId, long Version)
{
    private const int Length = 100, VersionOffset = 60, ApplicationIdOffset = 68;

    /// <summary>Null if the file is missing or empty.</summary>
    public static FileSignature? Read(string path)
    {
        // A pipe or a device has no length either, and must not be read from.
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return null;
        }

        Span<byte> start = stackalloc byte[Length];
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return !file.CanSeek || file.ReadAtLeast(start, Length, throwOnEndOfStream: false) == 0 ? null : new FileSignature(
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
