using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Tests.Pipeline;

public sealed class HalfTypedTests
{
    /// <summary>The harness fails a run in which the generator throws, or reports a fault of its own.</summary>
    [Theory]
    [InlineData(Examples.Kernel)]
    [InlineData(Examples.Oracle)]
    [InlineData(Examples.Density)]
    public void The_generator_survives_a_file_cut_at_any_token_or_missing_any_token(string source)
    {
        Compilation empty = TestCompilation.Create();
        SyntaxToken[] tokens = [.. TestCompilation.Parse(source, "").GetRoot().DescendantTokens()];

        Assert.All(
            tokens.SelectMany(token => new[] { source[..token.SpanStart], source.Remove(token.SpanStart, token.Span.Length) }),
            typed =>
                Assert.Null(GeneratorRun.Of(empty.AddSyntaxTrees(TestCompilation.Parse(typed, "Typed.cs"))).Result.Exception));
    }
}
