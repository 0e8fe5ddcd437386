namespace Ikg.CommandLine.Hosting;

/// <summary>The streams that a command uses.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Out">Takes results.</param>
/// <param name="Error">Takes progress, warnings and errors.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>, so that it can be redrawn.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Out, TextWriter Error, bool IsInteractive);
