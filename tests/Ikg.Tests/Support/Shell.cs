using System.Diagnostics;

namespace Ikg.Tests;

internal static class Shell
{
    /// <summary>Runs a script, which must succeed, in a folder, and returns what it printed.</summary>
    public static async Task<string> RunAsync(string folder, string script)
    {
        using Process shell = Process.Start(
            new ProcessStartInfo("sh", ["-ec", script]) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        try
        {
            string output = await shell.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2));
            await shell.WaitForExitAsync();
            Assert.True(shell.ExitCode == 0, $"Exit code {shell.ExitCode} from: {script}\n{output}");
            return output;
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }
    }
}
