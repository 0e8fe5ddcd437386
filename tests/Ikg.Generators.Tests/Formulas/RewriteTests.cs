using Ikg.Generators.Tests.Harness;
using Ikg.Vectors;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>Formulas that magnify whatever a faster arithmetic changes: by cancelling, dividing, or leaving the range.</summary>
public sealed class RewriteTests
{
    private const string Members = """
        public double Top { get; init; } = 400;
        public double Rate { get; init; } = 0.7;
        [Opaque] static double Unchecked(double s) => s;

        """;

    private static readonly string[] Kernels =
    [
        "(2 * (1 - Math.Cos(d)) + 1e-20) / (d * d + 1e-20)",
        "(2 * (1 - Math.Cos(Rate * d)) + 1e-20) * Math.Pow(d * d + 1e-20, -1)",
        "(2 * (1 - Math.Cos(d)) + 1e-20) * (1 / (d * d + 1e-20))",
        "Math.Exp(-1e18 * (1 - Math.Cos(d)))",
        "Math.Exp(-Math.Sqrt(2 - 2 * Math.Cos(d)))",
        "(Math.Sin(3 * Math.PI * d) + 3e-30) / (Math.Sin(Math.PI * d) + 1e-30)",
        "(x[0] * Rate + -Rate * y[0] + 1e-30) / (d + 1e-30)",
        "(x[0] / 49 * 49 - y[0] + 1e-30) / (d + 1e-30)",
        "Math.Exp(Top + x[0]) / Math.Exp(Top) * (Math.Exp(Top + y[0]) / Math.Exp(Top))",
        "Math.Exp(Top + d) * 1e-200 * 1e-200 * 1e226",
        "Math.Exp(-Math.Pow(d / (Rate * 1e-170), 2))",
    ];

    private static readonly string[] Correlations = ["Math.Exp(-Math.Pow(r, 0.1))", "r == 0 ? 1 : 0.5 * Math.Exp(-r)"];

    /// <summary>Each is 0 at the first point and positive at the second.</summary>
    private static readonly (string Formula, double End, double Inside)[] Variances =
    [
        ("x[0] - x[0] * x[0] / 99", 99, 98),
        ("x[0] * 0.1 + -(0.1 * 3)", 3, 4),
        ("Rate * (1 - x[0] / 49)", 49, 48),
        ("Math.E - Math.Exp(x[0])", 1, 0.5),
        ("Math.Sqrt(27 - Math.Pow(x[0], 1.5))", 9, 8),
        ("3 - Math.Log10(x[0])", 1000, 8),
        ("1e5 - double.Exp10(x[0])", 5, 4),
    ];

    private static readonly Lazy<GeneratorRun> Run = new(() => GeneratorRun.OfVectors(string.Concat(
    [
        .. Kernels.Select((f, i) => Of(
            $"{Members}{Covariance} {{ double d = x[0] - y[0]; return Unchecked(1) * ({f}); }}", $"Kernel{i}")),
        .. Correlations.Select((f, i) => Of($"{Correlation} => {f};", $"Radial{i}")),
        .. Variances.Select((c, i) => Of($"{Members}{Evaluate} => {c.Formula};", $"Noise{i}").Replace("PriorMean", "Variance")),
        Of($"{Gate} {Evaluate} => Gate(x[0]);", "GateMean"),
        Of($"{Gate} {Covariance} => Gate(x[0]) * Gate(y[0]);", "GateKernel"),
        Of($"{Gate} {Correlation} => Gate(r) / Gate(0);", "GateRadial"),
        Of($"{Evaluate} => Math.Log(Math.Exp(-x[0]) + Math.Exp(-x[0] - 1));", "LogSum"),
    ])));

    private static string Gate => """
        [Hyperparameter(0, 1)] public double Shift { get; init; } = 0.05;
        [Opaque] static double Unchecked(double s) => s;
        double Gate(double t)
        {
            double a = Math.Exp(-t * t), b = Math.Exp(-(t - Shift) * (t - Shift));
            return Unchecked(1) * a / (a + b);
        }
        """;

    public static TheoryData<string> KernelFormulas => [.. Kernels, .. Correlations];

    public static TheoryData<string> VarianceFormulas => [.. Variances.Select(c => c.Formula)];

    [Theory]
    [MemberData(nameof(KernelFormulas))]
    public void A_block_of_any_size_has_the_scalar_values_at_equal_and_close_points(string formula)
    {
        int index = Array.IndexOf(Kernels, formula);
        var kernel = Run.Value.New<IKernel>(index < 0 ? $"Radial{Array.IndexOf(Correlations, formula)}" : $"Kernel{index}");
        double[] scales = kernel.IsRadial ? [0.3] : [];
        double[] all =
            [5, 0.3, 0.3 + 1e-12, Math.BitIncrement(0.3), 1.3, .. Enumerable.Range(1, 15).Select(i => 0.3 + (0.7 * i))];
        foreach (var (bits, count) in ((int[])[128, 256, 512]).SelectMany(_ => (int[])[1, 5, 8, 20], (b, c) => (b, c)))
        {
            using VectorWidth.Scope width = VectorWidth.Force(bits);
            var points = new PointBlock(all, count, 1, count);
            double[] block = new double[count * count];
            kernel.Evaluate(scales, points, points, block, count);
            foreach (var (entry, actual) in block.Index())
            {
                double expected = kernel.EvaluateAsWritten(scales, [all[entry / count]], [all[entry % count]]);
                Assert.Equal(expected, actual, 1e-12 * (1 + Math.Abs(expected)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(VarianceFormulas))]
    public void A_variance_that_vanishes_at_the_end_of_its_range_is_zero_there(string formula)
    {
        int index = Array.FindIndex(Variances, c => c.Formula == formula);
        var variance = Run.Value.New<IVariance>($"Noise{index}");
        double[] points = [Variances[index].End, Variances[index].Inside], values = new double[2];
        variance.Evaluate([], 0, new PointBlock(points, 2, 1, 2), values);

        Assert.Equal([0, variance.EvaluateAsWritten(0, [points[1]])], values);
        Assert.Equal(0, variance.EvaluateWithGradient([], 0, [points[0]], new double[1]));
    }

    /// <summary>
    /// The gate is the logistic function of Shift² − 2 Shift t; at 26.8 its parts have some eleven digits left.
    /// </summary>
    [Fact]
    public void A_quotient_or_logarithm_of_subnormal_numbers_has_its_true_gradient()
    {
        const double Far = 26.8, Shift = 0.05;
        static double Logistic(double t) => 1 / (1 + Math.Exp(Shift * ((2 * t) - Shift)));
        double gate = Logistic(Far), inT = -2 * Shift * gate * (1 - gate), inShift = 2 * (Shift - Far) * gate * (1 - gate);
        var mean = Run.Value.New<IPriorMean>("GateMean");
        IKernel kernel = Run.Value.New<IKernel>("GateKernel"), radial = Run.Value.New<IKernel>("GateRadial");
        double[] far = [Far], zero = [0];

        Expect(inT, g => mean.EvaluateWithGradient([Shift], 0, far, g));
        Expect(inShift, g => mean.AddParameterGradient([Shift], 0, new(far), [1], g));
        Expect(inT * gate, g => kernel.AddGradient([Shift], far, new(far), [1], g));
        Expect(2 * inShift * gate, g => kernel.AddParameterGradient([Shift], new(far), new(far), [1], 1, g));
        Expect(inT / Logistic(0), g => radial.AddGradient([1, Shift], far, new(zero), [1], g));
        Expect(inT * gate, g => kernel.EvaluateWithGradient([Shift], new(far), new(far), [1], new double[1], 1, g));
        Expect(inT / Logistic(0), g => radial.EvaluateWithGradient([1, Shift], new(far), new(zero), [1], new double[1], 1, g));
        Expect(-Far * inT / Logistic(0), g => radial.AddParameterGradient([1, Shift], new(far), new(zero), [1], 1, g));
        Expect(-1, g => Run.Value.New<IPriorMean>("LogSum").EvaluateWithGradient([], 0, [715], g));

        static void Expect(double slope, Action<double[]> differentiate)
        {
            double[] gradient = new double[2];
            differentiate(gradient);
            Assert.Equal(slope, gradient[0], 1e-8);
        }
    }
}
