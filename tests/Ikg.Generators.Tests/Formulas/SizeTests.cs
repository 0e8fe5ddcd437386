using System.Globalization;
using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>Long formulas, long scratch space, and formulas that are left to their scalar method.</summary>
public sealed class SizeTests
{
    private const string Scale = "[Hyperparameter(0.1, 9)] public double Scale { get; init; } = 1.5;\n";

    [Fact]
    public void A_forest_runs_on_a_small_stack_through_its_scalar_method()
    {
        var random = new Random(1);
        string trees =
            string.Concat(Enumerable.Range(0, 50).Select(i => $"double T{i}(ReadOnlySpan<double> x) {{ {Tree(5, random)} }}\n"));
        string sum = string.Join(" + ", Enumerable.Range(0, 50).Select(i => $"T{i}(x)"));
        var run = GeneratorRun.Of(Of($"{Scale}{trees}{Evaluate} => Scale * x[0] * ({sum});"));

        Assert.Contains("ScalarBlocks", run.GeneratedText);
        AssertAgreesOnSmallStack(run);
    }

    /// <summary>
    /// The terms lie in a loop with scratch space and a break, so that every kind of value passes between parts.
    /// </summary>
    [Fact]
    public void A_long_method_is_split_and_runs_on_a_small_stack()
    {
        string terms = string.Concat(Enumerable.Range(1, 60).Select(i =>
            $"s[{i % 3}] += Math.Sin(Scale * x[j] + {i} * s[{(i + 1) % 3}] / 99) * y[j] / {i}; t = t * 0.5 + s[{i % 3}];\n"));
        var run = GeneratorRun.OfVectors(Of($$"""
            {{Scale}}[Opaque] static double Unchecked(double v) => v;
            {{Covariance}}
            {
                Span<double> s = stackalloc double[3];
                double t = 0;
                for (int j = 0; j < x.Length; j++) { {{terms}} if (y[j] > 1.5) break; }
                return Unchecked(1) * (t + s[0]);
            }
            """));

        Assert.Contains("ValuePart2", run.GeneratedText);
        AssertAgreesOnSmallStack(run);
    }

    [Fact]
    public void A_formula_whose_gradient_would_not_fit_the_stack_is_refused()
    {
        string steps = string.Concat(Enumerable.Range(0, 100).Select(_ => "t = Math.Sin(t) * t;"));
        string sum = string.Join(" + ", Enumerable.Range(1, 70).Select(i => $"F(x[0] + {i})"));
        var run = GeneratorRun.Of(Of($"static double F(double t) {{ {steps} return t; }} {Evaluate} => {sum};"));
        Assert.Equal("IKG114", Assert.Single(run.Diagnostics).Id);
    }

    /// <summary>A new thread has no arrays to borrow, so what it allocates is all the memory that the formula needs.</summary>
    [Theory]
    [InlineData("h[i] = Math.Sin(i * t); if (h[i] < 0) h[i] = 0;")]
    [InlineData("h[i] = t; if (t > 0.5) for (int k = 1; k < 3 && k <= i; k++) h[i] += 0.3 * Math.Sin(h[i - k]);")]
    [InlineData("h[i] = Math.Sin(i * t); if (i > 3) h.Slice(i - 3, 2).CopyTo(h[(i - 2)..]);")]
    public void Memory_is_linear_in_the_scratch_space(string step)
    {
        const int Length = 2048;
        var kernel = GeneratorRun.OfVectors(Of($$"""
            void Fill(double t, Span<double> h) { for (int i = 0; i < h.Length; i++) { {{step}} } }
            {{Covariance}}
            {
                Span<double> a = stackalloc double[{{Length}}], b = stackalloc double[{{Length}}];
                Fill(x[0], a);
                Fill(y[0], b);
                double sum = 0;
                for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
                return sum / a.Length;
            }
            """)).New<IKernel>("Plugin");
        var points = Sample.Draw(1, 8, new Random(2));
        double[] values = new double[8];
        long allocated = 0;
        OnSmallStack(() =>
        {
            kernel.Evaluate([], new([0.7]), points.Block, values, 8);
            kernel.AddGradient([], [0.7], points.Block, points.Weights, new double[1]);
            allocated = GC.GetAllocatedBytesForCurrentThread();
        });

        Assert.All(points.Points, (y, j) => Assert.Equal(kernel.EvaluateAsWritten([], [0.7], y), values[j], 1e-12));
        Assert.InRange(allocated, 0, 100L * Length * 64);
    }

    [Theory]
    [InlineData(Covariance + " => Feature(x[0] * y[0], x[1] + y[1]);")]
    [InlineData(Correlation + " => Math.Exp(-r) * Feature(r, r / 2) / Feature(0, 0);")]
    public void A_kernel_that_is_left_to_its_scalar_method_follows_its_parameters(string formula)
    {
        var run = GeneratorRun.Of(Of($$"""
            {{Scale}}[Hyperparameter(0.1, 9)] public double[] Shift { get; set; } = [0.5, 2];
            [Opaque] static double Unchecked(double v) => v;
            static double Step(ReadOnlySpan<double> x) { {{Tree(8, new Random(4))}} }
            double Feature(double a, double b) => Unchecked(1) * (Scale * a + Shift[1]) + Step([a, b, b]);
            {{formula}}
            """));

        Assert.Contains("ScalarBlocks", run.GeneratedText);
        var subject = new Subject(run.Assembly.GetType("Plugin")!, 2);
        Array.ForEach([1, 140], count => new Agreement().Check(subject, 256, count, new Random(count)));
    }

    [Fact]
    public void What_a_scalar_method_throws_names_its_plugin()
    {
        var run = GeneratorRun.Of(Of($$"""
            [Hyperparameter(1, 9)] public double A { get; } = 2;
            {{Evaluate}} => Math.Sin(x[1]) > 0.5 ? A : 0;
            """));
        var mean = run.New<IPriorMean>("Plugin");

        Assert.Equal(5, mean.EvaluateWithGradient([5], 0, [0, 1], new double[2]));
        var error = Assert.Throws<IkgInputException>(() => mean.Evaluate([5], 0, new([1.0]), new double[1]));
        Assert.Contains("'plugin'", error.Message);
        Assert.IsType<IndexOutOfRangeException>(error.InnerException);
    }

    private static string Tree(int depth, Random random) => depth == 0
        ? string.Create(CultureInfo.InvariantCulture, $"return {random.NextDouble():F4};")
        : string.Create(CultureInfo.InvariantCulture, $"if (x[{random.Next(3)}] <= {random.NextDouble():F4}) ")
            + $"{{ {Tree(depth - 1, random)} }} else {{ {Tree(depth - 1, random)} }}";

    private static void AssertAgreesOnSmallStack(GeneratorRun run)
    {
        var subject = new Subject(run.Assembly.GetType("Plugin")!, 3);
        var agreement = new Agreement();
        OnSmallStack(() => agreement.Check(subject, 512, 5, new Random(3)));
        Assert.True(agreement.Slopes > agreement.Unjudged);
    }

    /// <summary>Half of what a formula may count on, since a study's own frames come first.</summary>
    private static void OnSmallStack(Action work)
    {
        Exception? fault = null;
        var thread = new Thread(() => fault = Record.Exception(work), 512 << 10);
        thread.Start();
        thread.Join();
        Assert.Null(fault);
    }
}
