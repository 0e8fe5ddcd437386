using System.Diagnostics;
using Spectre.Console;

namespace Ikg.CommandLine.Hosting;

/// <summary>Shows progress on standard error: a bar for a person, and an occasional line for a log.</summary>
internal sealed class ProgressDisplay(Terminal terminal)
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private IAnsiConsole? _live;

    public void WriteLine(string message)
    {
        lock (_lock)
        {
            if (_live is { } console)
            {
                // Spectre writes over the bar without erasing it, so its end would show behind a short line.
                string eraseBelow = console.Profile.Capabilities.Ansi ? "\e[J" : "";
                console.Write(new Text(eraseBelow + message + Environment.NewLine));
            }
            else
            {
                terminal.Error.WriteLine(message);
            }
        }
    }

    public Task<T> ShowAsync<T>(string title, Func<Action<double, string>, Task<T>> work) =>
        terminal.IsInteractive && Environment.GetEnvironmentVariable("TERM") != "dumb"
            ? DrawAsync(title, work)
            : LogAsync(title, work);

    private Task<T> LogAsync<T>(string title, Func<Action<double, string>, Task<T>> work)
    {
        var sinceLastLine = Stopwatch.StartNew();
        return work((fraction, note) =>
        {
            lock (_lock)
            {
                if (sinceLastLine.Elapsed >= LogInterval)
                {
                    sinceLastLine.Restart();
                    terminal.Error.WriteLine($"{title}: {fraction:0%} {note}");
                }
            }
        });
    }

    private async Task<T> DrawAsync<T>(string title, Func<Action<double, string>, Task<T>> work)
    {
        // Left to itself, Spectre would judge by standard output, which is often a file.
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
        });
        _live = console;
        try
        {
            return await console.Progress()
                .AutoClear(true)
                .Columns(
                    new ProgressBarColumn { Width = 24 },
                    new PercentageColumn(),
                    new RemainingTimeColumn(),
                    new TaskDescriptionColumn())
                .StartAsync(progress =>
                {
                    ProgressTask bar = progress.AddTask(Markup.Escape(title), maxValue: 1);
                    return work((fraction, note) => (bar.Value, bar.Description) = (fraction, Markup.Escape($"{title}  {note}")));
                });
        }
        finally
        {
            _live = null;
        }
    }
}
