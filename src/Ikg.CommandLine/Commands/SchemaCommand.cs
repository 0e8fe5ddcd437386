namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg schema</c>: prints the JSON schema of this version's specs.</summary>
internal sealed class SchemaCommand() : IkgCommand("schema", "Print the JSON schema of spec files, for an editor")
{
    public override async Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        using var schema = new StreamReader(typeof(SchemaCommand).Assembly.GetManifestResourceStream("spec.schema.json")!);
        await context.Out.WriteAsync(await schema.ReadToEndAsync(cancellation));
    }
}
