using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Globalization;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Hosting;

/// <summary>Parses a command line, runs its command in a fresh container, and turns the outcome into an exit code.</summary>
internal sealed class CommandHost(Terminal terminal, Action<IServiceCollection>? configureServices)
{
    public async Task<int> RunAsync(string[] args, CancellationToken cancellation)
    {
        // The change ends with this method, as every change to an async method's context does.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Command root = CreateRoot();

        // Without response files, an argument that starts with @ reaches a simulator as it was typed.
        ParseResult arguments = root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });
        if (arguments.Action is ParseErrorAction or null || CommandArgument.Misplaced(arguments) is not null)
        {
            return Fail(ExitCode.BadInput, UsageErrors.Describe(arguments));
        }

        var streams = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,

            // The parser's own handling of signals exits with 143 after SIGTERM.
            ProcessTerminationTimeout = null,
        };
        using var interruption = new Interruption(cancellation);
        Task<int> command = GuardAsync(() => arguments.InvokeAsync(streams, interruption.Token));
        return await Task.WhenAny(command, interruption.Overdue) == command
            ? await command
            : Report(new OperationCanceledException());
    }

    private Command CreateRoot()
    {
        var root = new Command("ikg", "Learns which alternative is best for which covariates, from few noisy samples.")
        {
            new HelpOption(),
            new Option<bool>("--version") { Description = "Show the version", Action = new VersionAction() },
        };
        foreach (IkgCommand command in CommandList.Create())
        {
            // On a thread of its own, so that Ctrl+C also ends a command that is deep in a computation.
            command.SetAction((arguments, cancellation) => GuardAsync(() => Task.Factory.StartNew(
                () => ExecuteAsync(command, arguments, cancellation),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default).Unwrap()));
            root.Add(command);
        }

        return root;
    }

    private async Task<int> ExecuteAsync(IkgCommand command, ParseResult arguments, CancellationToken cancellation)
    {
        var services = new ServiceCollection();
        services.AddIkg().AddProblemPlugins();
        configureServices?.Invoke(services);
        await using ServiceProvider provider = services.BuildServiceProvider();
        await command.RunAsync(arguments, new CommandContext(terminal, provider), cancellation);
        return ExitCode.Success;
    }

    private async Task<int> GuardAsync(Func<Task<int>> action)
    {
        try
        {
            try
            {
                return await action();
            }
            finally
            {
                await terminal.Out.FlushAsync();
            }
        }
        catch (Exception error)
        {
            return Report(error);
        }
    }

    private int Report(Exception error) => error switch
    {
        AggregateException { InnerException: { } first } => Report(first),
        IkgInputException => Fail(ExitCode.BadInput, error.Message),
        OperationCanceledException => Fail(ExitCode.Interrupted, "Interrupted."),
        CommandFailedException or OracleUnavailableException or IOException or UnauthorizedAccessException =>
            Fail(ExitCode.Failure, error.Message),
        _ when error is OutOfMemoryException || error.GetBaseException() is OutOfMemoryException => Fail(
            ExitCode.Failure,
            $"Out of memory, with {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MB allowed. Nothing stored is lost. "
            + "Give the process more, or use fewer threads or distinct points: a model grows with the square of its points."),

        // A fault in Ikg or in a plugin, which only its stack trace will find.
        _ => Fail(ExitCode.Failure, error.ToString()),
    };

    private int Fail(int exitCode, string message)
    {
        terminal.Error.WriteLine($"error: {message}");
        return exitCode;
    }

    /// <summary>Shows the version of Ikg, where the parser's own option would show that of the hosting program.</summary>
    private sealed class VersionAction : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(Study).Assembly.GetName().Version!.ToString(3));
            return ExitCode.Success;
        }
    }
}
