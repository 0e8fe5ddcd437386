using System.Globalization;
using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using Ikg.Vectors;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Tests.Formulas;

public sealed class ExampleTests
{
    private static readonly int[] Widths = [128, 256, 512];

    public static TheoryData<string> Names => [.. Examples.All.Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Generated_code_agrees_with_the_scalar_method_at_every_width_and_length(string name)
    {
        var agreement = new Agreement();
        var random = new Random(1);
        foreach (int bits in Widths)
        {
            foreach (int count in (int[])[0, 1, 3, 8, 13, 32, 47])
            {
                agreement.Check(new Subject(Examples.Named(name), dimension: 3, alternative: count % 3), bits, count, random);
            }
        }

        Assert.True(agreement.Unjudged * 20 < agreement.Slopes, $"{agreement.Unjudged} slopes could not be judged.");
    }

    [Theory]
    [InlineData("Matern", 1)]
    [InlineData("Quadratic", 300)]
    [InlineData("Mixture", 90)]
    public void Any_dimension_works_though_it_outgrows_the_stack(string name, int dimension) =>
        new Agreement().Check(new Subject(Examples.Named(name), dimension), 512, dimension == 90 ? 2 : 33, new Random(2));

    [Theory]
    [MemberData(nameof(Names))]
    public void Generated_code_allocates_nothing(string name)
    {
        var subject = new Subject(Examples.Named(name), 3);
        var points = Sample.Draw(3, 37, new Random(3));
        double[] parameters = subject.DrawParameters(new Random(4)), block = new double[37 * 37], result = new double[37];
        foreach (int bits in Widths)
        {
            using VectorWidth.Scope width = VectorWidth.Force(bits);
            CallEverything();
            long before = GC.GetAllocatedBytesForCurrentThread();
            CallEverything();
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }

        void CallEverything()
        {
            if (subject.Plugin is IKernel kernel)
            {
                kernel.Evaluate(parameters, points.Block, points.Block, block, 37);
                kernel.EvaluateDiagonal(parameters, points.Block, result);
                kernel.AddWeightedRows(parameters, points.Block, points.Weights, points.Block, result);
                kernel.AddGradient(parameters, points.Points[0], points.Block, points.Weights, result);
                kernel.AddParameterGradient(parameters, points.Block, points.Block, block, 37, result);
                kernel.EvaluateWithGradient(
                    parameters, points.Block.Slice(0, 1), points.Block, points.Weights, block, 37, result);
            }
            else if (subject.Plugin is ICovariateFunction function)
            {
                function.Evaluate(parameters, 1, points.Block, result);
                function.EvaluateWithGradient(parameters, 1, points.Points[0], result);
                function.AddParameterGradient(parameters, 1, points.Block, points.Weights, result);
            }
        }
    }

    [Fact]
    public void Only_the_kernel_that_goes_negative_draws_a_diagnostic()
    {
        Diagnostic warning = Assert.Single(Examples.Run.Diagnostics);
        Assert.Equal("IKG204", warning.Id);
        Assert.Contains("'Sinc'", warning.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_locale_does_not_change_the_generated_text(string locale)
    {
        string expected = Examples.Run.GeneratedText;
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            Assert.Equal("0,5", 0.5.ToString(CultureInfo.CurrentCulture));
            Assert.Equal(expected, GeneratorRun.OfVectors(Examples.Sources).GeneratedText);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("Gaussian")]
    [InlineData("Quadratic")]
    [InlineData("Seasonal")]
    [InlineData("Product")]
    [InlineData("Warped")]
    public Task The_generated_text_is_as_reviewed(string name)
    {
        string text = Examples.Run.Result.GeneratedSources.Select(source => source.SourceText.ToString())
            .Single(source => source.Contains($"partial class {name} "));
        return Verify(text[text.IndexOf("    private readonly ref struct", StringComparison.Ordinal)..])
            .UseDirectory("Snapshots").UseFileName(name);
    }
}
