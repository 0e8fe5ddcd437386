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
        Assert.Contains(
            "Kernels.Bind", Assert.Throws<IkgInputException>(() => Conformance.Check(Kernels.On(new Wave(), "hour"))).Message);

    [Fact]
    public void A_study_of_a_spec_finds_the_names_and_stores_them()
    {
        Problem problem = ProblemSpec.Parse(
            $$"""
            { "alternatives": ["old", "new"], "noise": 0.01, "prior": { "kernel": {{Daily}} },
              "covariates": [{ "name": "load", "min": 0, "max": 1 }, { "name": "hour", "min": 0, "max": 48 },
                             { "name": "site", "levels": ["a", "b", "c"] }] }
            """,
            StandardPlugins.Catalog).Problem;
        var store = new InMemoryStudyStore();
        var study = new Study(problem, new() { Store = store });

        // Only the first day is seen, and the second follows from the period.
        study.Tell(
        [
            .. from hour in Enumerable.Range(0, 12)
               from alternative in (int[])[0, 1]
               select Observation.At(alternative, [0.5, 2 * hour, 0], new(alternative * Math.Sin(Math.Tau * hour / 12))),
        ]);

        DecisionRule rule = Study.Open(store).GetRule();
        Assert.Equal([1, 0], [rule.Choose([0.5, 30, 0]), rule.Choose([0.5, 42, 0])]);
    }
}
