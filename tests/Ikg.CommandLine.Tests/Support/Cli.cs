using System.Text;
using Ikg.CommandLine.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Tests.Support;

/// <summary>Runs the tool inside the test's process, with a temporary folder for its files.</summary>
internal sealed class Cli(Action<IServiceCollection>? configureServices = null) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ikg-test-");

    /// <summary>What the tool finds on standard input.</summary>
    public string Input { get; set; } = "";

    public bool IsInteractive { get; init; }

    public CancellationToken Cancellation { get; init; }

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>Writes a file in the folder, and returns its path.</summary>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public async Task<Outcome> RunAsync(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(Input)), output, error, IsInteractive);
        int exitCode = await new CommandHost(terminal, configureServices).RunAsync(args, Cancellation);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command that must succeed.</summary>
    public async Task<Outcome> SucceedAsync(params string[] args)
    {
        Outcome outcome = await RunAsync(args);
        Assert.True(outcome.ExitCode == 0, $"Exit code {outcome.ExitCode}: {outcome.Error}");
        return outcome;
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
