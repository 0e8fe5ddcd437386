using System.Runtime.InteropServices;

namespace Ikg.CommandLine.Simulators;

/// <summary>
/// .NET ignores SIGPIPE, and an ignored signal stays ignored in a child, where a loop piped into <c>head</c> then never ends.
/// A handled signal goes back to its default in a child, so a handler that does nothing serves both sides.
/// </summary>
internal static class BrokenPipeSignal
{
    private const int Number = 13, Ignored = 1;

    /// <summary>Leaves alone a handler that the hosting program has set.</summary>
    public static void RestoreForChildren()
    {
        // The handler is the first field of struct sigaction.
        nint[] action = new nint[64];
        bool ignored = (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
            && Query(Number, 0, action) == 0 && action[0] == Ignored;

        // Managed code must not run in a signal handler. This function may, and has no effect.
        if (ignored && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "getpid", out nint harmless))
        {
            _ = Handle(Number, harmless);
        }
    }

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int Query(int signal, nint replacement, [Out] nint[] current);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint Handle(int signal, nint handler);
}
