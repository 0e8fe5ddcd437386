using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;

namespace Ikg.CommandLine.Simulators;

/// <summary>
/// What a simulator started, once its parent has died and it has left the process tree. Ctrl+C does that to a shell
/// script's background job. On Linux it can still be found, since it prints to the simulator's pipes.
/// </summary>
internal sealed class Orphans(params StreamReader[] outputs)
{
    private readonly string[] _pipes = OperatingSystem.IsLinux()
        ? [.. outputs.Select(output => output.BaseStream).OfType<PipeStream>()
            .Select(pipe => Target(Environment.ProcessId, (int)pipe.SafePipeHandle.DangerousGetHandle())).OfType<string>()]
        : [];

    public void Kill()
    {
        foreach (Process process in _pipes.Length > 0 ? Process.GetProcesses() : [])
        {
            using (process)
            {
                if (_pipes.Contains(Target(process.Id, 1)) || _pipes.Contains(Target(process.Id, 2)))
                {
                    KillTree(process);
                }
            }
        }
    }

    public static void KillTree(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended, or a descendant belongs to another user.
        }
    }

    /// <summary>What a file descriptor is open on, such as <c>pipe:[4711]</c>; null if that cannot be seen.</summary>
    private static string? Target(int process, int descriptor)
    {
        try
        {
            return new FileInfo($"/proc/{process}/fd/{descriptor}").LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
