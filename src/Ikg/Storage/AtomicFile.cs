using Ikg.Problems;

namespace Ikg.Storage;

/// <summary>Replaces a file all at once, so that a crash or a full disk leaves the old one whole.</summary>
internal static class AtomicFile
{
    /// <summary>Refuses a path that cannot take a file. Calling it early saves work that could not be kept.</summary>
    public static void Check(string path)
    {
        string? fault = string.IsNullOrWhiteSpace(path) ? "the name is blank"
            : Directory.Exists(path) ? "it is a folder"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist"
            : null;
        if (fault is not null)
        {
            throw Errors.Input($"Cannot write '{path}': {fault}.");
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        Check(path);
        try
        {
            var file = new FileInfo(path);
            if (file.DirectoryName is "/dev" or "/dev/fd")
            {
                // Such as /dev/stdout, which is to be written to and not replaced.
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                Replace((file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName, write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write '{path}': {error.Message}", error);
        }
    }

    private static void Replace(string path, Action<Stream> write)
    {
        string draft = Path.Join(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.tmp");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch
        {
            File.Delete(draft);
            throw;
        }
    }
}
