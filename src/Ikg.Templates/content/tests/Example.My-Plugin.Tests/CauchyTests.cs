using Ikg;
using Xunit;

namespace Example.My_Plugin.Tests;

public sealed class CauchyTests
{
    [Theory]
    [InlineData(0.1)]
    [InlineData(10)]
    public void It_is_a_valid_kernel(double decay) => Conformance.Check(new Cauchy { Decay = decay }).ThrowIfFailed();

    [Fact]
    public void It_halves_at_one_length_scale()
    {
        IKernel kernel = new Cauchy();

        // The parameters are the length scales, then the hyperparameters.
        Assert.Equal(0.5, kernel.EvaluateAsWritten(parameters: [4, 1], x: [3], y: [7]), 1e-15);
    }
}
