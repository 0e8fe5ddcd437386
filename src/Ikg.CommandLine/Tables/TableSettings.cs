using System.Text;

namespace Ikg.CommandLine.Tables;

/// <summary>What the user has said about how to read a table.</summary>
/// <param name="Warn">Takes doubts about the table.</param>
internal sealed record TableSettings(Action<string> Warn)
{
    public DecimalMarks Mark { get; init; }

    public string? Sheet { get; init; }

    public Encoding? Encoding { get; init; }
}
