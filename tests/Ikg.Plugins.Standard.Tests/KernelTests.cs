namespace Ikg.Plugins.Standard.Tests;

public sealed class KernelTests
{
    private static readonly double[] X = [0.3, 1.1], Y = [0.9, 0.4];

    public static TheoryData<string> Names =>
        [.. StandardPlugins.Catalog.Plugins
            .Where(p => p.Kind == PluginKind.Kernel && !p.Settings.Any(s => s.IsRequired))
            .Select(p => p.Name)];

    /// <summary>Expected values are from scikit-learn's kernels of the same names.</summary>
    [Theory]
    [InlineData("""{ "plugin": "squared-exponential" }""", 0.6537697851298472)]
    [InlineData("""{ "plugin": "matern12" }""", 0.39774091789409277)]
    [InlineData("""{ "plugin": "matern32" }""", 0.525942009367767)]
    [InlineData("""{ "plugin": "matern52" }""", 0.5698812444111762)]
    [InlineData("""{ "plugin": "matern", "nu": 2 }""", 0.5522108363422391)]
    [InlineData("""{ "plugin": "rational-quadratic", "shape": 3 }""", 0.6720197499137615)]
    [InlineData("""{ "plugin": "linear", "offset": 2 }""", 2.71)]
    [InlineData("""{ "plugin": "periodic", "period": 2.5, "widths": [0.8, 1.5] }""", 0.13640664170037756)]
    public void Values_match_an_independent_library(string json, double expected) =>
        Assert.Equal(expected, Value(Plugin.From<IKernel>(json)), 1e-14);

    [Fact]
    public void A_spectral_mixture_is_the_Fourier_transform_of_its_spectrum()
    {
        static double Transform(double frequency, double bandwidth, double distance) => Enumerable.Range(-100, 201)
            .Select(node => node / 10.0)
            .Sum(z =>
                Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau) * Math.Cos(Math.Tau * (frequency + (bandwidth * z)) * distance) / 10);
        var kernel = new SpectralMixture { Weights = [3, 1], Frequencies = [0.2, 1.5], Bandwidths = [0.4, 0.1], Units = [1, 2] };

        double expected = (0.75 * Transform(0.2, 0.4, 0.6) * Transform(0.2, 0.4, 0.35))
            + (0.25 * Transform(1.5, 0.1, 0.6) * Transform(1.5, 0.1, 0.35));

        Assert.Equal(expected, Value(kernel), 1e-13);
    }

    [Fact]
    public void A_wave_is_a_spectral_mixture_of_one_component()
    {
        var mixture = new SpectralMixture { Weights = [1], Frequencies = [0.2], Bandwidths = [0.4], Units = [1, 2] };
        var wave = new Wave
        {
            Lengths = [1 / (Math.Tau * 0.4), 2 / (Math.Tau * 0.4)],
            Frequencies = [Math.Tau * 0.2, Math.Tau * 0.1],
        };

        Assert.Equal(Value(mixture), Value(wave), 1e-14);
    }

    [Fact]
    public void Lengths_and_rates_name_their_covariate_and_may_be_unstated()
    {
        IKernel wave = Plugin.From<IKernel>("""{ "plugin": "wave", "frequencies": [3] }""");

        Assert.Equal(
            [(0, null, true, 1), (1, null, true, 1), (null, 0, false, 3), (null, 1, false, 3)],
            wave.GetParameters(2).Select(p => (p.LengthOf, p.RateOf, p.IsUnstated, p.Value)));
        Assert.Equal(
            Value(new Wave { Lengths = [2, 5], Frequencies = [3, 3] }), wave.EvaluateAsWritten([2, 5, 3, 3], X, Y), 1e-15);
        Conformance.Check(wave, new() { Ranges = [new(0, 1e-3, false), new(4, 60, false)] }).ThrowIfFailed();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_conforms_at_its_defaults(string name)
    {
        IKernel kernel = StandardPlugins.Catalog.Create<IKernel>(new(name));

        Assert.All(Enumerable.Range(1, 20), dimension => Assert.NotEmpty(kernel.GetParameters(dimension)));
        Conformance.Check(kernel).ThrowIfFailed();
    }

    [Fact]
    public void Sums_and_products_conform_on_ranges_of_very_different_sizes()
    {
        var linear = new LinearKernel { Scales = [1e-3, 1e4], Origin = [0, 5e4] };
        IKernel kernel = Kernels.Sum([linear, Kernels.Product(new Matern32(), new RationalQuadratic())], [0.5, 2]);

        Conformance.Check(kernel, new() { Ranges = [new(0, 1e-3, false), new(4e4, 6e4, true)] }).ThrowIfFailed();
    }

    [Theory]
    [InlineData("""{ "plugin": "periodic", "widths": [1, 2, 3] }""", "widths for each covariate: it has 3, the problem 2")]
    [InlineData("""{ "plugin": "wave", "lengths": [1, 2, 3] }""", "lengths for each covariate: it has 3, the problem 2")]
    [InlineData("""{ "plugin": "linear", "origin": [1, 2, 3] }""", "origin for each covariate")]
    [InlineData("""{ "plugin": "spectral-mixture", "frequencies": [1, 2, 3] }""", "past the end")]
    public void Lists_of_the_wrong_length_are_refused(string json, string message) =>
        Assert.Contains(message, Assert.Throws<IkgInputException>(() => Plugin.From<IKernel>(json).GetParameters(2)).Message);

    private static double Value(IKernel kernel)
    {
        double[] result = [0];
        kernel.Evaluate([.. kernel.GetParameters(2).Select(p => p.Value)], new PointBlock(X), new PointBlock(Y), result, 1);
        return result[0];
    }
}
