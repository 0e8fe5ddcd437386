using System.Text.Json;

namespace Ikg.CommandLine.Tests.Support;

/// <summary>What one command did.</summary>
internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    /// <summary>Standard output as rows of cells, for CSV that has no quotes.</summary>
    public string[][] Rows => [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];

    /// <summary>A number in the JSON output.</summary>
    public double this[string field] => Json.GetProperty(field).GetDouble();

    /// <summary>
    /// Asserts exit code 2, no output, no stack trace, and a message that has each of <paramref name="parts"/>.
    /// </summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Empty(Out);
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.All(parts, part => Assert.True(Error.Contains(part, StringComparison.Ordinal), $"No \"{part}\" in: {Error}"));
    }
}
