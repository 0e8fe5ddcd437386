using System.Diagnostics;
using System.Text.Json;

namespace Ikg.Benchmarks.Reporting;

/// <summary>Runs a Python peer on one thread, with the BLAS kernels that it picks for itself.</summary>
internal static class PeerScript
{
    /// <summary>Seconds by key; none if the script fails, whose rows then read "not run".</summary>
    public static IEnumerable<KeyValuePair<string, double>> Time(string script)
    {
        string python = Environment.GetEnvironmentVariable("IKG_PYTHON") ?? "python3";
        var start = new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "peers", script)])
        {
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1", ["MKL_NUM_THREADS"] = "1" },
        };
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");

        // By default glibc maps and unmaps every large array, which would charge the peers for page faults.
        start.Environment["MALLOC_MMAP_THRESHOLD_"] = start.Environment["MALLOC_TRIM_THRESHOLD_"] = "1073741824";

        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? JsonSerializer.Deserialize<Dictionary<string, double>>(output)! : [];
    }
}
