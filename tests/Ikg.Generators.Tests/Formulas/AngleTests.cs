using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using Ikg.Vectors;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>Large blocks find the sine and cosine of a difference from those of its points.</summary>
public sealed class AngleTests
{
    private const int Count = 20;

    private static readonly Lazy<GeneratorRun> Run = new(() => GeneratorRun.Of(
        "#pragma warning disable IKG202, IKG203\n"
        + Of(Covariance + " => Math.Sin(0.3 * (x[0] - y[0]));", "Sine")
        + Of(Covariance + " => Math.Cos(0.3 * (y[0] - x[0]));", "Cosine")));

    private static readonly Lazy<System.Reflection.Assembly> Loaded = new(() => TestCompilation.Load(Run.Value.Output));

    [Fact]
    public void The_angles_are_split() => Assert.Equal(2, Run.Value.GeneratedText.Split("HasAngles => true").Length - 1);

    [Theory]
    [InlineData(0, 20)]
    [InlineData(1, 1e-3)]
    [InlineData(1, 1e-13)]
    [InlineData(1.7e9, 20)]
    [InlineData(1e14, 20)]
    [InlineData(1e300, 1e290)]
    public void They_keep_their_digits_at_any_offset_and_for_close_points(double offset, double spread)
    {
        var random = new Random(3);
        double[] x = [.. Enumerable.Range(0, Count).Select(_ => offset + (spread * random.NextDouble()))];
        foreach (int bits in (int[])[128, 256, 512])
        {
            using VectorWidth.Scope width = VectorWidth.Force(bits);
            double[] sines = Block("Sine", x), cosines = Block("Cosine", x);
            foreach ((int i, double angle) in x.SelectMany(a => x.Select(b => 0.3 * (a - b))).Index())
            {
                // The scalar method rounds the angle twice, which the split does not.
                double rounding = Math.Abs(angle) < 1e9 ? 2.3e-16 * Math.Abs(angle) : 0;
                Assert.Equal(Math.Cos(angle), cosines[i], rounding + 6e-16);
                Assert.Equal(Math.Sin(angle), sines[i], rounding + Math.Min(6e-16, 2e-13 * Math.Abs(angle)));
            }
        }
    }

    [Fact]
    public void A_cosine_is_one_at_equal_points_and_keeps_its_bound_beside_them()
    {
        var random = new Random(4);
        for (int round = 0; round < 500; round++)
        {
            double first = 20 * random.NextDouble();
            double[] x = [.. Enumerable.Range(0, Count).Select(i => first + (i * 2e-8))];
            foreach ((int i, double cosine) in Block("Cosine", x).Index())
            {
                double angle = 0.3 * (x[i / Count] - x[i % Count]);
                Assert.Equal(Math.Cos(angle), cosine, angle == 0 ? 0 : 6e-16);
            }
        }
    }

    private static double[] Block(string name, double[] x)
    {
        double[] values = new double[Count * Count];
        var points = new Sample(1, [.. x.Select(value => new[] { value })]);
        ((IKernel)Activator.CreateInstance(Loaded.Value.GetType(name)!)!).Evaluate([], points.Block, points.Block, values, Count);
        return values;
    }
}
