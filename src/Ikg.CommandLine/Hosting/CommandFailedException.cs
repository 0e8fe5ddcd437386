namespace Ikg.CommandLine.Hosting;

/// <summary>A failure that is not the input's fault and needs no stack trace.</summary>
internal sealed class CommandFailedException(string message) : Exception(message);
