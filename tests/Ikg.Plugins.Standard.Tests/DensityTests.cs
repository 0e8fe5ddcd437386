namespace Ikg.Plugins.Standard.Tests;

public sealed class DensityTests
{
    private static readonly CovariateRange Continuous = new(2, 10, IsDiscrete: false);

    /// <summary>Expected values are from SciPy's <c>truncnorm</c> and <c>triang</c>.</summary>
    [Theory]
    [InlineData("\"uniform\"", 2.8, 8)]
    [InlineData("""{ "plugin": "triangular", "mode": 4 }""", 3.264911064067352, 6.535898384862246)]
    [InlineData("""{ "plugin": "truncated-normal", "mean": 5, "standardDeviation": 2 }""", 3.0070154936631965, 6.425789470106875)]
    [InlineData(
        """{ "plugin": "truncated-normal", "mean": -40, "standardDeviation": 3 }""", 2.0224578384897924, 2.294547497181533)]
    [InlineData("""{ "plugin": "truncated-normal", "mean": 60, "standardDeviation": 4 }""", 9.273020410573274, 9.908602443396823)]
    public void Quantiles_match_an_independent_library(string json, double atTenth, double atThreeQuarters)
    {
        IDensity density = Plugin.From<IDensity>(json);

        Assert.Equal(atTenth, density.Quantile(0.1, Continuous), 1e-10);
        Assert.Equal(atThreeQuarters, density.Quantile(0.75, Continuous), 1e-10);
        Conformance.Check(density, new() { Ranges = [Continuous] }).ThrowIfFailed();
    }

    [Theory]
    [InlineData("\"uniform\"", new[] { 250, 250, 250, 250 })]
    [InlineData("\"triangular\"", new[] { 125, 375, 375, 125 })]
    [InlineData("""{ "plugin": "weighted-discrete", "weights": [0, 3, 1, 0] }""", new[] { 0, 750, 250, 0 })]
    public void Each_whole_number_gets_its_share(string json, int[] shares)
    {
        IDensity density = Plugin.From<IDensity>(json);

        double[] draws =
            [.. Enumerable.Range(0, 1000).Select(i => Math.Round(density.Quantile((i + 0.5) / 1000, new(3, 6, true))))];

        Assert.Equal(shares, Enumerable.Range(3, 4).Select(value => draws.Count(draw => draw == value)));
        Conformance.Check(density).ThrowIfFailed();
    }

    [Fact]
    public void A_value_of_weight_zero_is_not_chosen_even_at_the_ends()
    {
        IDensity density = new WeightedDiscreteDensity { Weights = [0, 0.1, 0.2, 0] };

        Assert.Equal((1, 2), (density.Quantile(0, new(0, 3, true)), density.Quantile(1, new(0, 3, true))));
    }

    [Theory]
    [InlineData("\"uniform\"")]
    [InlineData("\"triangular\"")]
    [InlineData("\"truncated-normal\"")]
    public void A_fixed_covariate_keeps_its_value(string json) =>
        Assert.Equal(7, Plugin.From<IDensity>(json).Quantile(0.3, new(7, 7, false)));

    [Theory]
    [InlineData("""{ "plugin": "triangular", "mode": 11 }""", "outside the covariate's range, 2 to 10")]
    [InlineData("""{ "plugin": "truncated-normal", "mean": 500, "standardDeviation": 1 }""", "no weight from 2 to 10")]
    [InlineData("""{ "plugin": "weighted-discrete", "weights": [1, 2] }""", "2 weights for 9 values")]
    [InlineData("""{ "plugin": "weighted-discrete", "weights": [0, 0] }""", "must not all be 0")]
    [InlineData("""{ "plugin": "weighted-discrete", "weights": [1, -1] }""", "not negative")]
    public void Settings_that_do_not_fit_are_refused(string json, string message) => Assert.Contains(
        message, Assert.Throws<IkgInputException>(() => Plugin.From<IDensity>(json).Quantile(0.5, new(2, 10, true))).Message);
}
