namespace Ikg.CommandLine.Hosting;

/// <summary>A command of the tool. It fails by throwing; <see cref="CommandHost"/> picks the exit code.</summary>
internal abstract class IkgCommand(string name, string description) : Command(name, description)
{
    public abstract Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation);
}
