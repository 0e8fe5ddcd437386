using Microsoft.Extensions.Logging;

namespace Ikg.CommandLine.Hosting;

/// <summary>Shows a study's warnings, such as a failed trial, on standard error.</summary>
internal sealed class WarningLogger(CommandContext context) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            context.Warn(formatter(state, exception));
        }
    }
}
