using Ikg.Problems;
using Microsoft.Win32.SafeHandles;

namespace Ikg.Storage;

/// <summary>Replaces a file all at once, so that a crash or a full disk leaves the old one whole.</summary>
internal static class AtomicFile
{
    private const int WindowsAttempts = 40;

    /// <summary>Refuses a path that cannot take a file. Calling it early saves work that could not be kept.</summary>
    public static void Check(string path)
    {
        string? fault = string.IsNullOrWhiteSpace(path) ? "the name is blank"
            : Directory.Exists(path) ? "it is a folder"
            : !Directory.Exists(Path.GetDirectoryName(RealPath.Of(path))) ? "its folder does not exist"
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
            string target = RealPath.Of(path);
            UnixFile? old = UnixFile.At(Path.GetFullPath(path));
            if (RealPath.Descriptor(path) is int descriptor)
            {
                WriteOn(descriptor, write);
            }
            else if (old is { IsRegular: false } || Path.GetDirectoryName(target) == "/dev")
            {
                // A pipe or a device is to be written to, and not replaced.
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                Replace(target, old, write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write '{path}': {error.Message}", error);
        }
    }

    /// <summary>Opened anew, <c>/dev/stdout</c> would start at the beginning of the log that it is redirected to.</summary>
    private static void WriteOn(int descriptor, Action<Stream> write)
    {
        using var stream = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write);
        write(stream);

        // The stream keeps its position to itself until its handle is asked for, and the next writer must start after it.
        _ = stream.SafeFileHandle;
    }

    private static void Replace(string path, UnixFile? old, Action<Stream> write)
    {
        string folder = Path.GetDirectoryName(path)!, draft = Path.Join(folder, $".{Guid.NewGuid():N}.tmp");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    old?.CopyOwnerTo(stream.SafeFileHandle);
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (OperatingSystem.IsWindows())
            {
                MovePastReaders(draft, path);
            }
            else
            {
                File.Move(draft, path, overwrite: true);
                UnixFile.SyncFolder(folder);
            }
        }
        catch
        {
            File.Delete(draft);
            throw;
        }
    }

    /// <summary>
    /// Windows will not move onto an open file. Replacing it, which takes two steps and so is second choice, works if its
    /// readers allow deletion, as Ikg's do. Others, such as a virus scanner, get two seconds to finish.
    /// </summary>
    private static void MovePastReaders(string draft, string path)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                if (attempt % 2 == 0 && File.Exists(path))
                {
                    File.Replace(draft, path, null, ignoreMetadataErrors: true);
                }
                else
                {
                    File.Move(draft, path, overwrite: true);
                }

                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && attempt <= WindowsAttempts)
            {
                Thread.Sleep(50);
            }
        }
    }
}
