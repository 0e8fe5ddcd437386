namespace Ikg.Plugins.Standard.Tests;

public sealed class OnTests
{
    private const string Daily = """
        { "plugin": "product", "kernels": [
            { "plugin": "on", "covariates": ["Hour"], "kernel": { "plugin": "periodic", "period": 24 } },
            { "plugin": "on", "covariates": ["site", "load"], "kernel": "matern12" } ] }
        """;

    private static readonly Covariate[] Covariates =
        [Covariate.Continuous("load", 0, 1), Covariate.Continuous("hour", 0, 24), Covariate.Categorical("site", ["a", "b", "c"])];

    [Fact]
    public void Each_part_sees_its_own_covariates_in_the_order_given()
    {
        IKernel kernel = Kernels.Bind(Plugin.From<IKernel>(Daily), Covariates);
        double[] value = [0];

        kernel.Evaluate([1, 2, 0.1], new PointBlock([0.1, 23, 0]), new PointBlock([0.5, 3, 2]), value, 1);

        Assert.Equal([null, 2, 0], kernel.GetParameters(3).Select(parameter => parameter.LengthScaleOf));
        Assert.Equal(Math.Exp(-2 * 0.25) * Math.Exp(-Math.Sqrt(1 + 16)), value[0], 1e-15);
    }

    [Fact]
    public void It_conforms_when_nested()
    {
        IKernel kernel = Kernels.Sum(
            Plugin.From<IKernel>(Daily), Kernels.On(Kernels.On(new Wave(), "hour"), "site", "hour"));

        IKernel bound = Kernels.Bind(Plugin.From<IKernel>(kernel.Describe().ToJson().ToJsonString()), Covariates);

        Assert.Contains(bound.GetParameters(3), parameter => parameter.RateOf == 1);
        Conformance.Check(bound, new() { Ranges = [new(0, 1, false), new(0, 24, false), new(0, 2, true)] }).ThrowIfFailed();
    }

    [Theory]
    [InlineData("""["huor"]""", "Unknown covariate 'huor' in the kernel 'on'. Did you mean 'hour'?")]
    [InlineData("""["hour", "Hour"]""", "each given once")]
    [InlineData("[]", "one or more covariates")]
    public void Wrong_names_are_refused(string names, string message)
    {
        string json = $$"""{ "plugin": "on", "covariates": {{names}}, "kernel": "wave" }""";

        Assert.Contains(
            message, Assert.Throws<IkgInputException>(() => Kernels.Bind(Plugin.From<IKernel>(json), Covariates)).Message);
    }

    [Fact]
    public void It_says_what_it_needs_if_it_is_used_without_a_problem() =>
        Assert.Contains("Kernels.Bind", Conformance.Check(Kernels.On(new Wave(), "hour")).ToString());
}
