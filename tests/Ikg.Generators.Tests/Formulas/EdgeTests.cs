using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;
using Ikg.Vectors;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>Values and slopes, known in closed form, at the points where differences cannot judge them.</summary>
public sealed class EdgeTests
{
    private static readonly (string Formula, double[] X, double Value, double[] Gradient)[] Cases =
    [
        ("x[0] == 0 ? 1 : Math.Sin(x[0]) / x[0]", [0], 1, [0]),
        ("Math.Sqrt(x[0] * x[0] + x[1] * x[1])", [0, 0], 0, [0, 0]),
        ("Math.Sqrt(x[0] + x[1])", [1, -1], 0, [0, 0]),
        ("x[0] > 0 ? Math.Log(x[0]) : 3 * x[0]", [-2], -6, [3]),
        ("Math.Max(x[1], Math.Log(x[0]))", [0, 2], 2, [0, 1]),
        ("Math.Exp(2 * Math.Log(x[0]))", [0], 0, [0]),
        ("Math.Pow(x[0], 3)", [-2], -8, [12]),
        ("Math.Pow(x[0], -2)", [-2], 0.25, [0.25]),
        ("Math.Pow(x[0], alternative + 3)", [-2], -8, [12]),
        ("Math.Pow(x[0], 11)", [-1], -1, [11]),
        ("Math.Pow(x[0], alternative)", [0], 1, [0]),
        ("Math.Pow(x[0], alternative + 1)", [0], 0, [1]),
        ("Math.Pow(x[0], x[1])", [0, 2.5], 0, [0, 0]),
        ("Math.Pow(x[0], 0.5)", [-1], double.NaN, [double.NaN]),
        ("Math.Clamp(x[0], 0, 1)", [0], 0, [1]),

        // An inner function overflows, and an outer one levels off.
        ("Math.Exp(-Math.Exp(x[0]))", [900], 0, [0]),
        ("1 / (1 + Math.Exp(x[0]))", [900], 0, [0]),
        ("Math.Tanh(Math.Exp(x[0]) * x[1])", [900, 1], 1, [0, 0]),
        ("Math.Pow(x[1], Math.Exp(x[0]))", [900, 0.5], 0, [0, 0]),
        ("Math.Exp(x[1] * Math.Log(x[0]))", [0, 1.5], 0, [0, 0]),
        ("Math.Exp(-1 / x[0])", [0], 0, [0]),

        ("Math.Min(x[0], x[1]) + Math.Abs(x[0] - 1)", [1, 1], 1, [0.5, 0.5]),

        // A long is exact beyond 2⁵³ where it can be.
        ("((long)x[0] / 1_000_000_007 % 1000) + (int)(long)x[1]", [1.7e18, 4294967301], 988 + 5, [0, 0]),

        // Fusing or regrouping these would change more than the last bit.
        ("Math.Sqrt(x[0] * x[0] - x[1] * x[1])", [0.1, 0.1], 0, [0, 0]),
        ("Math.Sqrt(Math.Exp(alternative + 0.7) - Math.Exp(x[0]))", [0.7], 0, [0]),
        ("(int)x[0] * (int)x[0] + (int)x[1]", [2e9 + 1, 3e9], unchecked((2_000_000_001 * 2_000_000_001) + int.MaxValue), [0, 0]),
        ("Math.Exp(x[0]) - 2.718281828459045 == 0 ? 1 : 0", [1], 1, [0]),
        ("Math.Sin(x[0]) * Math.Log(x[1]) > 0 ? 1 : 0", [Math.PI, 1 + 1e-15], 1, [0, 0]),
        ("Math.Floor(x[0] / 49)", [49], 1, [0]),
        ("Math.Floor(Math.Pow(x[0], x[1]))", [10, 15], 1e15, [0, 0]),
        ("x[0] * 0.1 + 0.2 == 0.30000000000000004 ? 1 : 0", [1], 1, [0]),
        ("double.IsNaN(x[0] / x[0]) || x[0] / x[0] is double.NaN ? 1 : 0", [0], 1, [0]),
    ];

    private static readonly Lazy<GeneratorRun> Run =
        new(() => GeneratorRun.OfVectors(string.Concat(Cases.Select((c, i) => Of($"{Evaluate} => {c.Formula};", $"Edge{i}")))));

    public static TheoryData<string> Formulas => [.. Cases.Select(c => c.Formula)];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void The_value_and_gradient_are_the_true_ones(string formula)
    {
        int index = Array.FindIndex(Cases, c => c.Formula == formula);
        var (_, x, value, expected) = Cases[index];
        var function = Run.Value.New<ICovariateFunction>($"Edge{index}");
        double[] gradient = new double[x.Length], block = new double[1];
        function.Evaluate([], 0, new PointBlock(x), block);

        Assert.Equal(value, function.EvaluateAsWritten(0, x));
        Assert.Equal(value, block[0]);
        Assert.Equal(value, function.EvaluateWithGradient([], 0, x, gradient));
        Assert.Equal(expected, gradient);
    }

    [Fact]
    public void A_product_has_its_gradient_where_factors_are_zero()
    {
        var product = Examples.New<ICovariateFunction>("Product");
        double[] gradient = new double[3];
        product.EvaluateWithGradient([], 0, [2, 0, 5], gradient);
        Assert.Equal([0, 10, 0], gradient);
        product.EvaluateWithGradient([], 0, [2, 0, 0], gradient);
        Assert.Equal([0, 0, 0], gradient);
    }

    [Theory]
    [InlineData("Powered")]
    [InlineData("Sinc")]
    [InlineData("Declared")]
    public void A_radial_gradient_is_zero_at_distance_zero(string name)
    {
        var kernel = Examples.New<IKernel>(name);
        double[] parameters = [.. kernel.GetParameters(2).Select(p => p.Value)], x = [1, 2], gradient = new double[3];
        kernel.AddGradient(parameters, x, new PointBlock(x), [1], gradient);
        kernel.AddParameterGradient(parameters, new PointBlock(x), new PointBlock(x), [1], 1, gradient);
        Assert.Equal([0, 0, 0], gradient);
    }

    [Fact]
    public void A_large_offset_costs_no_digits()
    {
        double[] result = new double[1];
        Examples.New<IKernel>("Gaussian").Evaluate([3], new PointBlock([1e15]), new PointBlock([1e15 + 3]), result, 1);
        Assert.Equal(Math.Exp(-0.5), result[0], 1e-15);
    }

    /// <summary>Large blocks scale their points first, in tiles, unless some lie too far from the rest.</summary>
    [Theory]
    [InlineData(7, 45, 0, 0)]
    [InlineData(161, 331, 0, 0)]
    [InlineData(323, 170, 1e12, 0)]
    [InlineData(170, 200, 0, 1e12)]
    public void A_large_block_agrees_with_its_entries_taken_one_by_one(int rows, int columns, double offset, double outlier)
    {
        var kernel = Examples.New<IKernel>("Matern");
        var random = new Random(5);
        int count = Math.Max(rows, columns);
        double[] values = [.. Enumerable.Range(0, 3 * count).Select(i => offset + (i == 0 ? outlier : 9 * random.NextDouble()))];
        double[] weights = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())], alone = new double[rows * columns];
        var points = new PointBlock(values, count, 3, count);
        for (int entry = 0; entry < alone.Length; entry++)
        {
            kernel.Evaluate(
                [1, 2, 3], points.Slice(entry / columns, 1), points.Slice(entry % columns, 1), alone.AsSpan(entry), 1);
        }

        foreach (int bits in (int[])[128, 256, 512])
        {
            using VectorWidth.Scope width = VectorWidth.Force(bits);
            double[] block = new double[alone.Length], sums = [.. Enumerable.Repeat(1.0, columns)];
            kernel.Evaluate([1, 2, 3], points.Slice(0, rows), points.Slice(0, columns), block, columns);
            kernel.AddWeightedRows([1, 2, 3], points.Slice(0, rows), weights, points.Slice(0, columns), sums);

            Assert.InRange(block.Zip(alone, (tiled, single) => Math.Abs(tiled - single)).Max(), 0, 1e-14);
            Assert.All(Enumerable.Range(0, Math.Min(rows, columns)), i => Assert.Equal(1, block[(i * columns) + i]));
            Assert.All(Enumerable.Range(0, columns), j =>
                Assert.Equal(1 + weights.Select((weight, i) => weight * alone[(i * columns) + j]).Sum(), sums[j], 1e-12));
        }
    }

    [Theory]
    [InlineData("Matern")]
    [InlineData("Wave")]
    public void Values_with_their_gradient_agree_with_separate_calls_across_tiles(string name)
    {
        var kernel = Examples.New<IKernel>(name);
        var points = Sample.Draw(3, 801, new Random(5));
        double[] parameters = [.. kernel.GetParameters(3).Select(p => p.Value)], values = new double[9 * 801];
        double[] weights = [.. values.Select((_, i) => Math.Sin(i))], gradients = new double[27];
        kernel.EvaluateWithGradient(parameters, points.Block.Slice(0, 9), points.Block, weights, values, 801, gradients);
        foreach (var (i, x) in points.Points.Take(9).Index())
        {
            double[] gradient = new double[3];
            kernel.AddGradient(parameters, x, points.Block, weights.AsSpan(i * 801), gradient);
            Assert.All(gradient, (slope, j) => Assert.Equal(slope, gradients[(3 * i) + j], 1e-12));
            Assert.All(
                points.Points, (y, j) => Assert.Equal(kernel.EvaluateAsWritten(parameters, x, y), values[(801 * i) + j], 1e-14));
        }
    }

    [Theory]
    [InlineData("Switches", 3, new[] { 0.0, 0, 0 }, "throw new ArgumentOutOfRangeException")]
    [InlineData("Tables", 3, new[] { 0.0, 0, 0 }, "Counts[alternative]")]
    [InlineData("Tables", 0, new[] { 0.0, 0, 9 }, "Rows[2][(int)x[2]]")]
    [InlineData("Branches", 0, new[] { 1.0 }, "x[1]")]
    public void Generated_code_throws_where_the_scalar_method_does(string name, int alternative, double[] x, string spot)
    {
        var function = Examples.New<ICovariateFunction>(name);
        Assert.ThrowsAny<SystemException>(() => function.EvaluateAsWritten(alternative, x));
        var error = Assert.Throws<IkgInputException>(() => function.Evaluate([], alternative, new PointBlock(x), new double[1]));
        Assert.Contains(name, error.Message);
        Assert.Contains(spot, error.Message);
        Assert.Throws<IkgInputException>(() => function.EvaluateWithGradient([], alternative, x, new double[3]));
    }

    [Theory]
    [InlineData(9, 0)]
    [InlineData(0, 9)]
    public void A_kernel_throws_for_either_point(double x, double y)
    {
        var kernel = Examples.New<IKernel>("Levels");
        Assert.Contains("Grid[a, b]", Assert.Throws<IkgInputException>(
            () => kernel.Evaluate([1, 1, 1], new PointBlock([x, 0]), new PointBlock([y, 0]), new double[1], 1)).Message);
    }

    [Theory]
    [InlineData("ThrowIfNegative(x[0])", "0", "-0.0", "-1")]
    [InlineData("ThrowIfNegativeOrZero(x[0])", "1", "0", "-1")]
    [InlineData("ThrowIfZero(x[0])", "-1", "0", "-0.0")]
    [InlineData("ThrowIfLessThan(x[0], 1)", "1", "0.5", "NaN")]
    [InlineData("ThrowIfGreaterThanOrEqual(x[0], 1)", "NaN", "1", "2")]
    public void A_guard_throws_where_it_does_in_scalar_code(string guard, string allowed, params string[] refused)
    {
        var mean = GeneratorRun.OfVectors(Of($"{Evaluate} {{ ArgumentOutOfRangeException.{guard}; return 1; }}"))
            .New<IPriorMean>("Plugin");
        static double[] Point(string text) => [double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)];

        Assert.Equal(mean.EvaluateAsWritten(0, Point(allowed)), mean.EvaluateWithGradient([], 0, Point(allowed), new double[1]));
        Assert.All(refused.Select(Point), x =>
        {
            Assert.Throws<ArgumentOutOfRangeException>(() => mean.EvaluateAsWritten(0, x));
            Assert.Throws<IkgInputException>(() => mean.EvaluateWithGradient([], 0, x, new double[1]));
        });
    }

    [Theory]
    [InlineData("Quadratic")]
    [InlineData("RootOfSum")]
    public void A_span_of_the_wrong_length_is_refused(string name)
    {
        var kernel = Examples.New<IKernel>(name);
        var points = Sample.Draw(2, 9, new Random(6));
        double[] parameters = [.. kernel.GetParameters(2).Select(p => p.Value)], large = new double[81], small = new double[8];
        Action[] calls =
        [
            () => kernel.Evaluate([], points.Block, points.Block, large, 9),
            () => kernel.Evaluate(parameters, points.Block, points.Block, large, 10),
            () => kernel.Evaluate(parameters, points.Block, points.Block, large, -9),
            () => kernel.Evaluate(parameters, points.Block, new PointBlock([1.0]), large, 9),
            () => kernel.EvaluateDiagonal(parameters, points.Block, small),
            () => kernel.AddWeightedRows(parameters, points.Block, small, points.Block, large),
            () => kernel.AddWeightedRows(parameters, points.Block, large, points.Block, small),
            () => kernel.AddGradient(parameters, [1, 2], points.Block, small, large),
            () => kernel.AddGradient(parameters, [1, 2], points.Block, large, []),
            () => kernel.EvaluateWithGradient(parameters, points.Block, points.Block, small, large, 9, large),
            () => kernel.EvaluateWithGradient(parameters, points.Block, points.Block, large, small, 9, large),
            () => kernel.EvaluateWithGradient(parameters, points.Block, points.Block, large, large, 9, small),
            () => kernel.AddParameterGradient(parameters, points.Block, points.Block, small, 9, large),
            () => kernel.AddParameterGradient(parameters, points.Block, points.Block, large, 9, []),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
    }
}
