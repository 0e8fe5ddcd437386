using Ikg.Generators.Tests.Harness;

namespace Ikg.Generators.Tests.Pipeline;

/// <summary>The generated text is for people to read too, so a change to it should be seen and approved.</summary>
public sealed class SnapshotTests
{
    [Fact]
    public Task Kernel() => Snapshot(Examples.Kernel);

    [Fact]
    public Task Oracle() => Snapshot(Examples.Oracle);

    [Fact]
    public Task Density() => Snapshot(Examples.Density);

    private static SettingsTask Snapshot(string source)
    {
        var run = GeneratorRun.Of(source);
        Assert.Single(run.Catalog().Plugins);

        // The formula's own code, from IsRadial on, has its snapshots beside the compiler's tests.
        return Verify(run.GeneratedText.Split("    bool global::Ikg.IKernel.IsRadial")[0]).UseDirectory("Snapshots");
    }
}
