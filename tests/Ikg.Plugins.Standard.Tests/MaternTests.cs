namespace Ikg.Plugins.Standard.Tests;

public sealed class MaternTests
{
    /// <summary>Expected values are from mpmath 1.3.0's <c>besselk</c> and <c>gamma</c>, at 60 digits.</summary>
    [Theory]
    [InlineData(0.01, 1e-30, 0.7590074152774928, -4.8198516944501423e+27)]
    [InlineData(0.01, 1, 0.04089263417275977, -0.018679619497080642)]
    [InlineData(0.3, 1e-08, 0.9999870252109314, -778.4873441133543)]
    [InlineData(0.3, 0.7, 0.4083851619468614, -0.39613007341731826)]
    [InlineData(0.999999, 0.01, 0.9995125311637233, -0.08749624208230579)]
    [InlineData(1, 1e-05, 0.9999999988217717, -0.00022564566781925566)]
    [InlineData(1, 1, 0.44434252363223603, -0.4782844214521623)]
    [InlineData(1.000001, 3, 0.040171097602929716, -0.051082670365807145)]
    [InlineData(2, 0.2, 0.9629041006550297, -0.34949670795723)]
    [InlineData(2, 40, 8.283651746219203e-33, -1.626146001613549e-32)]
    [InlineData(3.7, 1.3, 0.38332275296120094, -0.49328533860349877)]
    [InlineData(14.9, 2, 0.13564366922148632, -0.254453878612593)]
    [InlineData(15.1, 2, 0.13563666163521873, -0.25464480009331064)]
    [InlineData(200, 0.001, 0.9999994974875641, -0.0010050246180398222)]
    [InlineData(200, 3, 0.011418989771429291, -0.0336768561321413)]
    [InlineData(200, 25, 1.0687037984088805e-94, -1.4489377217526903e-93)]
    [InlineData(5000, 1.5, 0.3246205168890767, -0.4869185832025074)]
    public void Value_and_slope_match_the_Bessel_form(double nu, double r, double value, double slope)
    {
        (double actualValue, double actualSlope) = At(new Matern { Nu = nu }, r);

        Assert.Equal(1, actualValue / value, 1e-12);
        Assert.Equal(1, actualSlope / slope, 1e-12);
    }

    [Fact]
    public void Half_integers_and_the_limit_match_the_closed_forms()
    {
        (double Nu, IKernel Kernel)[] forms =
            [(0.5, new Matern12()), (1.5, new Matern32()), (2.5, new Matern52()), (1e300, new SquaredExponential())];
        foreach ((double nu, IKernel closed) in forms)
        {
            for (double r = 1e-3; r < 12; r *= 1.3)
            {
                (double Value, double Slope) expected = At(closed, r), actual = At(new Matern { Nu = nu }, r);
                Assert.Equal(1, actual.Value / expected.Value, 1e-11);
                Assert.Equal(1, actual.Slope / expected.Slope, 1e-11);
            }
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.2)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(1e7)]
    public void It_falls_from_one_to_zero_with_a_finite_slope_over_the_whole_range(double nu)
    {
        var kernel = new Matern { Nu = nu };
        Assert.Equal((1, 0), At(kernel, 0));
        double previous = 1;
        for (double r = 1e-300; r < 1e150; r *= 1000)
        {
            (double value, double slope) = At(kernel, r);
            Assert.InRange(value, 0, previous + 1e-13);
            Assert.InRange(slope, double.MinValue, 0);
            previous = value;
        }

        Assert.Equal(0, previous);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void Smoothness_must_be_positive(double nu) => Assert.Throws<ArgumentException>(() => new Matern { Nu = nu });

    private static (double Value, double Slope) At(IKernel kernel, double r)
    {
        double[] value = [0], slope = [0];
        kernel.Evaluate([1], new PointBlock([r]), new PointBlock([0]), value, 1);
        kernel.AddGradient([1], [r], new PointBlock([0]), [1], slope);
        return (value[0], slope[0]);
    }
}
