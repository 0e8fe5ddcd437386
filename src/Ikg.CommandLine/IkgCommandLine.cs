using System.Text;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine;

/// <summary>The <c>ikg</c> tool, for a program to host with its own plugins.</summary>
public static class IkgCommandLine
{
    /// <summary>Runs one command on the process's standard streams. Ctrl+C stops it cleanly.</summary>
    /// <param name="args">The command line, without the program's name.</param>
    /// <param name="configureServices">Adds plugins, the services that they need, and policies keyed by name.</param>
    /// <param name="cancellation">Stops the command as Ctrl+C does.</param>
    /// <returns>The exit code: 0 on success, 2 for bad input, 130 when stopped, and 1 for any other failure.</returns>
    public static Task<int> RunAsync(
        string[] args, Action<IServiceCollection>? configureServices = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(args);

        // Console.Out flushes every write, and in a file or pipe would use the locale's encoding.
        TextWriter output = Console.IsOutputRedirected
            ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16)
            : Console.Out;
        var terminal = new Terminal(Console.OpenStandardInput, output, Console.Error, IsInteractive: !Console.IsErrorRedirected);
        return new CommandHost(terminal, configureServices).RunAsync(args, cancellation);
    }
}
