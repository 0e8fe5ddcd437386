using System.IO.Pipes;
using Ikg.CommandLine.Simulators;
using Microsoft.Win32.SafeHandles;

namespace Ikg.CommandLine.Tests.Simulators;

public sealed class LaunchTests : StudyFixture
{
    [UnixFact]
    public async Task A_loop_piped_into_head_ends()
    {
        const string Script = """read -r line; while :; do echo '{"value": 7}'; done | head -n 1 > "$0"; cat "$0" """;

        await Cli.SucceedAsync(
            "run", Cli.Write("spec.json", Spec), "--study", StudyPath, "--budget", "1", "--timeout", "30", "--",
            "sh", "-c", Script, Cli.PathOf("answer"));

        Assert.Equal([7], Values());
    }

    [UnixFact]
    public async Task The_search_passes_over_what_cannot_run_and_tries_the_current_folder_last()
    {
        await Shell.RunAsync(Cli.PathOf(""), """
            mkdir -p a/sim b c d
            touch b/sim d/sim sim local
            ln -s absent c/sim
            chmod +x d/sim sim local
            """);
        var search = new ProgramSearch(Cli.PathOf(""), "a:b:c:d", null);

        Assert.Equal(
            ["d/sim", "./sim", "local", "absent"],
            new[] { "sim", "./sim", "local", "absent" }.Select(name => search.Find(name)[(search.Folder.Length + 1)..]));
    }

    [Theory]
    [InlineData("npm", "npm.cmd")]
    [InlineData("npm.cmd", "npm.cmd")]
    [InlineData("python3.12", "python3.12.exe")]
    public void On_Windows_a_launcher_is_found_without_its_extension(string typed, string found)
    {
        Array.ForEach(["npm", "npm.js", "npm.cmd", "python3.12.exe", "python3.12.cmd"], name => Cli.Write($"bin/{name}", ""));
        var search = new ProgramSearch(Cli.PathOf(""), $"\"{Cli.PathOf("bin")}\"", ".COM;.EXE;.JS;.BAT;.CMD");

        Assert.Equal(Path.Join(Cli.PathOf("bin"), found), search.Find(typed));
    }

    [Fact]
    public async Task A_pipe_that_can_only_block_is_not_read_on_a_pool_thread()
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using SafePipeHandle end = pipe.ClientSafePipeHandle;
        using var reader = new StreamReader(new FileStream(new SafeFileHandle(end.DangerousGetHandle(), false), FileAccess.Read));
        var onPool = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);

        // Away from the test runner's context, whose threads are not the pool's.
        OutputLines lines =
            await Task.Run(() => new OutputLines(reader, _ => onPool.TrySetResult(Thread.CurrentThread.IsThreadPoolThread)));

        pipe.Write("ready\n"u8);
        pipe.SafePipeHandle.Dispose();

        await lines.Ended;
        Assert.False(await onPool.Task);
    }
}
