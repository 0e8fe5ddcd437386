using System.Diagnostics;
using System.Globalization;

namespace Ikg.CommandLine.Tests.Simulators;

public sealed class SimulatorTests : StudyFixture
{
    /// <summary>Answers with the trial's number.</summary>
    private const string Answer = """echo "{\"value\": $n}" """;

    /// <summary>Waits for a child. Where the tool can find one, it first leaves an orphan, as Ctrl+C would.</summary>
    private static readonly string Hang =
        (OperatingSystem.IsLinux() ? """(sleep 600 & echo $! >> "$0"); """ : "") + """sleep 600 & echo $! >> "$0"; wait""";

    private static readonly int HangingProcesses = OperatingSystem.IsLinux() ? 2 : 1;

    private string IdFile => Cli.PathOf("ids");

    [UnixFact]
    public async Task One_process_serves_a_sequential_run_despite_stray_prints()
    {
        Outcome run =
            await RunAsync($"echo noise; head -c 100000 /dev/zero >&2; echo '{{\"progress\": 1}}'; {Answer}", "--budget", "4");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal([1, 2, 3, 4], Values());
        await AssertEndedAsync(expected: 1);
    }

    [UnixFact]
    public async Task Each_parallel_slot_has_its_own_process()
    {
        // None answers until all three have started.
        const string Body = $"""while [ "$(wc -l < "$0")" -lt 3 ]; do sleep 0.05; done; {Answer}""";
        await RunAsync(Body, "--budget", "9", "--parallel", "3", "--timeout", "60");

        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9], Values());
        await AssertEndedAsync(expected: 3);
    }

    [UnixFact]
    public async Task A_crash_fails_its_trial_shows_standard_error_and_is_restarted()
    {
        Outcome run = await RunAsync($"case $n in 1|3) echo 'out of memory' >&2; exit 3;; esac; {Answer}", "--budget", "4");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(
            @"Trial 3 failed: the simulator exited with code 3[^\n]*\s+Its standard error:\s+out of memory", run.Error);
        Assert.Equal([2, 4], Values());
    }

    [UnixFact]
    public async Task A_hang_is_killed_with_its_children_at_the_timeout()
    {
        Outcome run = await RunAsync($"if [ $n = 2 ]; then {Hang}; fi; {Answer}", "--budget", "3", "--timeout", "6");

        Assert.Contains("Trial 2 failed: no result within 6 s", run.Error);
        Assert.Equal([1, 3], Values());
        await AssertEndedAsync(expected: 2 + HangingProcesses);
    }

    [UnixFact]
    public async Task A_program_that_answers_once_and_exits_works_too()
    {
        await RunAsync($"{Answer}; exit", "--budget", "3");

        Assert.Equal([1, 2, 3], Values());
    }

    [UnixFact]
    public async Task Failures_alone_end_the_run_with_their_cause()
    {
        const string Refusal = """echo '{"error": "no licence"}'""";
        Outcome few = await RunAsync(Refusal, "--budget", "2"), many = await RunAsync(Refusal, "--budget", "100");

        Assert.Equal((1, 1), (few.ExitCode, many.ExitCode));
        Assert.Contains("Every trial failed. The last: no licence", few.Error);
        Assert.Matches("10 trials in a row failed.*no licence", many.Error);
    }

    [UnixFact]
    public async Task A_broken_program_stops_the_run_unharmed_and_the_resumed_run_matches_an_unbroken_one()
    {
        string spec = Cli.Write("spec.json", Spec), unbroken = Cli.PathOf("unbroken.ikg");
        await RunAsync(Answer, "--budget", "3");
        Outcome broken = await Cli.RunAsync(
            "run", spec, "--study", StudyPath, "--budget", "6", "--", "sh", "-c", "echo 'syntax error' >&2; exit 1");

        Assert.Equal(1, broken.ExitCode);
        Assert.Matches(
            @"(?s)3 samples, 1 pending, 0 failed. The same command resumes it.*does not start.*syntax error", broken.Error);

        await Cli.SucceedAsync(["run", StudyPath, "--budget", "6", .. Command(Answer)]);
        await Cli.SucceedAsync(["run", spec, "--study", unbroken, "--budget", "6", .. Command(Answer)]);
        Assert.Equal(6, Trials().Count);
        Assert.Equal(Trials(unbroken), Trials());
    }

    [Fact]
    public async Task A_missing_program_or_none_is_refused_before_a_study_is_made()
    {
        string[] run = ["run", Cli.Write("spec.json", Spec), "--budget", "3", "--study", StudyPath];

        (await Cli.RunAsync([.. run, "--", Cli.PathOf("absent program")]))
            .AssertRefused("Cannot start the simulator", "No shell");
        (await Cli.RunAsync(run)).AssertRefused("names no oracle");
        Assert.False(File.Exists(StudyPath));
    }

    [UnixFact]
    public async Task Arguments_reach_the_simulator_as_typed()
    {
        string[] words = ["--help", "@file", "a b", "$HOME", "--", ""];
        await Cli.SucceedAsync([
            "run", Cli.Write("spec.json", Spec), "--budget", "1", "--",
            "sh", "-c", """printf '%s\n' "$@" > "$0"; read -r line; echo '{"value": 1}'""", Cli.PathOf("words"), .. words]);

        Assert.Equal(words, await File.ReadAllLinesAsync(Cli.PathOf("words")));
    }

    [UnixFact]
    public async Task A_signal_ends_the_tool_and_every_child_and_leaves_the_trial_pending()
    {
        string[] command = Command($"if [ $n = 3 ]; then trap '' INT TERM; {Hang}; fi; {Answer}");
        string program = Path.Combine(AppContext.BaseDirectory, "Ikg.Tool.dll");
        string[] arguments = [program, "run", Cli.Write("spec.json", Spec), "--study", StudyPath, "--budget", "9"];
        using Process tool =
            Process.Start(new ProcessStartInfo("dotnet", [.. arguments, .. command]) { RedirectStandardError = true })!;
        await UntilAsync(() => tool.HasExited || ProcessIds().Length == 1 + HangingProcesses);

        // Not SIGINT, which a test run that a shell started in the background ignores. The tool treats the two alike.
        Assert.True(Signal("TERM", tool.Id));
        string error = await tool.StandardError.ReadToEndAsync();
        await tool.WaitForExitAsync();

        Assert.Equal(130, tool.ExitCode);
        Assert.Contains("2 samples, 1 pending, 0 failed", error);
        await AssertEndedAsync(expected: 1 + HangingProcesses);
    }

    private static bool Signal(string name, int id)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {id} 2> /dev/null"]);
        kill.WaitForExit();
        return kill.ExitCode == 0;
    }

    /// <summary>
    /// An orphan that has died stays listed until the system's first process collects it, which a container's may not.
    /// </summary>
    private static bool IsAlive(int id)
    {
        try
        {
            return OperatingSystem.IsLinux() ? !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ") : Signal("0", id);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static async Task UntilAsync(Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(50))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromSeconds(60), "It did not happen within a minute.");
        }
    }

    /// <summary>
    /// A shell loop that runs <paramref name="body"/> with the trial's number in $n, and lists its process in the file $0.
    /// </summary>
    private string[] Command(string body) =>
        ["--", "sh", "-c", $$"""echo $$ >> "$0"; while read -r line; do n=${line#*:}; n=${n%%,*}; {{body}}; done""", IdFile];

    private Task<Outcome> RunAsync(string body, params string[] options) =>
        Cli.RunAsync(["run", Cli.Write("spec.json", Spec), "--study", StudyPath, .. options, .. Command(body)]);

    private int[] ProcessIds() =>
        File.Exists(IdFile) ? [.. File.ReadAllLines(IdFile).Select(id => int.Parse(id, CultureInfo.InvariantCulture))] : [];

    private async Task AssertEndedAsync(int expected)
    {
        Assert.Equal(expected, ProcessIds().Length);
        await UntilAsync(() => !ProcessIds().Any(IsAlive));
    }
}
