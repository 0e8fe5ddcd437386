namespace Ikg.CommandLine.Simulators;

/// <summary>
/// Finds a program as a shell does. .NET would first try the tool's own folder and the current one, and on Windows only
/// the extension <c>.exe</c>.
/// </summary>
/// <param name="Folder">The current folder.</param>
/// <param name="PathVariable">The value of PATH.</param>
/// <param name="Extensions">On Windows, the value of PATHEXT; null elsewhere.</param>
internal sealed record ProgramSearch(string Folder, string PathVariable, string? Extensions)
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>PATHEXT also lists scripts that only the Windows shell can start.</summary>
    private static readonly string[] Startable = [".com", ".exe", ".bat", ".cmd"];

    public static ProgramSearch OfThisProcess => new(
        Environment.CurrentDirectory,
        Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin",
        OperatingSystem.IsWindows() ? Environment.GetEnvironmentVariable("PATHEXT") ?? string.Join(';', Startable) : null);

    /// <summary>A full path. A name that is nowhere on PATH is taken to be in the current folder.</summary>
    public string Find(string program)
    {
        string[] onPath = Path.GetFileName(program) == program ? PathVariable.Split(Path.PathSeparator) : [];
        return onPath.Append("")
            .SelectMany(folder => Names(program).Select(name => Path.Combine(Folder, folder.Trim('"'), name)))
            .FirstOrDefault(CanRun) ?? Path.Combine(Folder, program);
    }

    private static bool IsStartable(string? extension) => Startable.Contains(extension, StringComparer.OrdinalIgnoreCase);

    // Beside npm.cmd lies a shell script named npm, which Windows cannot start.
    private IEnumerable<string> Names(string program) => Extensions is null || IsStartable(Path.GetExtension(program))
        ? [program]
        : Extensions.Split(';').Where(IsStartable).Select(extension => program + extension.ToLowerInvariant());

    private bool CanRun(string path)
    {
        try
        {
            return File.Exists(path)
                && (OperatingSystem.IsWindows() || Extensions is not null || (File.GetUnixFileMode(path) & Executable) != 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A link that leads nowhere.
            return false;
        }
    }
}
