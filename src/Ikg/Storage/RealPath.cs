namespace Ikg.Storage;

/// <summary>
/// Follows symbolic links as the system does. On Unix, <see cref="File.ResolveLinkTarget"/> joins a relative link to its folder
/// as text, which goes astray when that folder is itself a link.
/// </summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The file that a path leads to, which need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return Follow(path, stopIn: null);
        }

        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    /// <summary>The number of this process's descriptor that a path such as <c>/dev/stdout</c> stands for, if any.</summary>
    public static int? Descriptor(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        string folder = Of("/dev/fd"), file = Follow(path, stopIn: folder);
        return Path.GetDirectoryName(file) == folder && int.TryParse(Path.GetFileName(file), out int number) ? number : null;
    }

    private static string Follow(string path, string? stopIn)
    {
        string reached = "/";
        var steps = new Stack<string>(Path.GetFullPath(path).Split('/').Reverse());
        for (int links = 0; steps.TryPop(out string? step);)
        {
            string next = step switch
            {
                "" or "." => reached,
                ".." => Path.GetDirectoryName(reached) ?? reached,
                _ => Path.Join(reached, step),
            };
            if ((reached == stopIn && steps.Count == 0) || new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException($"The symbolic links at '{path}' form a loop.");
            }

            reached = Path.IsPathRooted(target) ? "/" : reached;
            Array.ForEach([.. target.Split('/').Reverse()], steps.Push);
        }

        return reached;
    }
}
