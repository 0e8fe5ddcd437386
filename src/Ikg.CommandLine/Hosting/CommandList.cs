using Ikg.CommandLine.Commands;

namespace Ikg.CommandLine.Hosting;

internal static class CommandList
{
    /// <summary>Every command, in the order that help shows them.</summary>
    public static IkgCommand[] Create() =>
    [
        new RunCommand(),
        new CompareCommand(),
        new PaperCommand(),
        new NewCommand(),
        new AskCommand(),
        new TellCommand(),
        new CancelCommand(),
        new RetractCommand(),
        new AmendCommand(),
        new HistoryCommand(),
        new DecideCommand(),
        new StatusCommand(),
        new ExplainCommand(),
        new ReportCommand(),
        new ExportCommand(),
        new PluginsCommand(),
        new CheckCommand(),
        new SchemaCommand(),
    ];
}
