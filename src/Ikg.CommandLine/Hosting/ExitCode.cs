namespace Ikg.CommandLine.Hosting;

internal static class ExitCode
{
    public const int Success = 0, Failure = 1, BadInput = 2;

    /// <summary>What a shell reports after Ctrl+C, so that a script's loop stops too.</summary>
    public const int Interrupted = 130;
}
