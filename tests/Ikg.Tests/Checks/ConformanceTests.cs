using Ikg.Plugins.Standard;

namespace Ikg.Tests.Checks;

/// <summary>Each plugin here has one fault that the build cannot see.</summary>
public sealed partial class ConformanceTests
{
    [Theory]
    [InlineData(KernelFault.LastValueAt256Bits, "vector code")]
    [InlineData(KernelFault.WritesPastTheEnd, "vector code")]
    [InlineData(KernelFault.SetsWeightedRows, "vector code")]
    [InlineData(KernelFault.GradientOffByAThousandth, "gradient in x")]
    [InlineData(KernelFault.NoParameterGradient, "gradient in parameters")]
    [InlineData(KernelFault.NaNAtEqualPoints, "finite values")]
    [InlineData(KernelFault.Allocates, "no allocation")]
    public void A_fault_in_the_block_methods_fails_its_own_check(KernelFault fault, string check) =>
        Assert.Equal([check], Failures(new FaultyKernel(fault)));

    [Fact]
    public void Sound_plugins_pass() =>
        Assert.All<IPlugin>(
            [new FaultyKernel(KernelFault.None), new Power(), new Skewed(), new Root()], p => Assert.Empty(Failures(p)));

    [Fact]
    public void A_setting_can_break_positive_semi_definiteness() =>
        Assert.Equal(["positive semi-definite"], Failures(new Power { Exponent = 2.2 }));

    [Fact]
    public void A_setting_can_break_symmetry() => Assert.Contains("symmetry", Failures(new Skewed { Shift = 1e-3 }));

    [Fact]
    public void A_wrong_declared_derivative_is_found() => Assert.Equal(["gradient in x"], Failures(new WrongSlope()));

    [Fact]
    public void A_function_is_judged_on_the_given_ranges()
    {
        ConformanceReport report = Conformance.Check(new Root(), new() { Ranges = [new(-3, -2, IsDiscrete: false)] });

        Assert.False(report.Passed);
        Assert.Contains(
            "possible values: A cost must be positive and finite, but is NaN at alternative 0, x = (-2.",
            Assert.Throws<InvalidOperationException>(report.ThrowIfFailed).Message);
    }

    [Fact]
    public void Settings_that_fit_no_dimension_fail() =>
        Assert.Equal(["settings"], Failures(new RationalQuadratic { Shape = -1 }));

    [Fact]
    public void A_falling_quantile_is_found() => Assert.Equal(["quantiles rise"], Failures(new Backwards()));

    [Fact]
    public void A_range_that_is_upside_down_is_refused() =>
        Assert.Throws<IkgInputException>(() => Conformance.Check(new Root(), new() { Ranges = [new(1, 0, IsDiscrete: false)] }));

    [Fact]
    public void Definiteness_is_checked_at_the_bounds() =>
        Assert.Contains("negative eigenvalue with exponent = 5; narrow", Conformance.Check(new FittedPower()).ToString());

    [Fact]
    public void A_copy_that_fitted_values_do_not_reach_is_found()
    {
        Assert.Equal(["fitted values"], Failures(new Copying()));
        Assert.Equal(["fitted values"], Failures(Kernels.Sum(new Matern52(), new Copying())));
    }

    [Fact]
    public void State_that_is_no_setting_draws_a_warning() =>
        Assert.Equal(["stored settings"], Warnings(new Boxed().With(3)));

    [Fact]
    public void What_a_declared_function_allocates_is_only_a_warning() =>
        Assert.Equal(["no allocation"], Warnings(new Allocating()));

    [Fact]
    public void A_slope_near_underflow_passes() =>
        Conformance.Check(new Sigmoid(), new() { Ranges = [new(0, 1000, IsDiscrete: false)] }).ThrowIfFailed();

    [Fact]
    public void The_ends_of_given_ranges_are_tried()
    {
        Assert.Empty(Failures(new Reciprocal()));
        Assert.Contains("x = (0)", Conformance.Check(new Reciprocal(), new() { Ranges = [new(0, 1, false)] }).ToString());
        Conformance.Check(new PowerWarp(), new() { Ranges = [new(0, 10, false)] }).ThrowIfFailed();
    }

    private static string[] Warnings(IPlugin plugin)
    {
        ConformanceReport report = Conformance.Check(plugin);
        report.ThrowIfFailed();
        return [.. report.Results.Where(result => result.Warning is not null).Select(result => result.Check)];
    }

    private static string[] Failures(IPlugin plugin) =>
        [.. Conformance.Check(plugin).Results.Where(result => result.Failure is not null).Select(result => result.Check)];

    [Kernel("check-power")]
    private sealed partial class Power
    {
        public double Exponent { get; init; } = 1.5;

        private double Correlation(double r) => Math.Exp(-Math.Pow(r, Exponent));
    }

    [Kernel("check-skewed")]
    private sealed partial class Skewed
    {
        public double Shift { get; init; }

        private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => 1 + ((x[0] + Shift) * y[0]);
    }

    [Cost("check-root")]
    private sealed partial class Root
    {
        [Hyperparameter(0.1, 10)]
        public double Floor { get; init; } = 0.1;

        private double Evaluate(int alternative, ReadOnlySpan<double> x) => (alternative + Floor) * Math.Sqrt(1 + x[0]);
    }

    [PriorMean("check-wrong-slope")]
    private sealed partial class WrongSlope
    {
        [Derivative(nameof(z), nameof(Slope))]
        internal static double Cube(double z) => z * z * z;

        internal static double Slope(double z) => 2 * z * z;

        private static double Evaluate(int alternative, ReadOnlySpan<double> x) => Cube(x[0]);
    }

    [Density("check-backwards")]
    private sealed partial class Backwards
    {
        private static double Quantile(double probability, CovariateRange range) => range.Max - probability;
    }
}
