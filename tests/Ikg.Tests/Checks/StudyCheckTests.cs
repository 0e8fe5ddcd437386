using System.Text.Json.Nodes;
using Ikg.Plugins.Standard;
using Microsoft.Extensions.Logging;

namespace Ikg.Tests.Checks;

/// <summary>The faults of a formula that a study or a rule finds by itself.</summary>
public sealed partial class StudyCheckTests
{
    private static readonly Problem Line = new() { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("x", 0, 1000)] };

    private static readonly PluginCatalog Catalog = StandardPlugins.With(services =>
    {
        Boxed.IkgRegister(services);
        BoxedMean.IkgRegister(services);
    });

    public static TheoryData<string> Roles => ["kernel", "mean"];

    [Theory]
    [MemberData(nameof(Roles))]
    public void A_study_refuses_a_plugin_that_gives_other_values(string role)
    {
        var store = new InMemoryStudyStore();
        _ = new Study(WithWidth(role, 0.1), new() { Store = store });

        _ = new Study(WithWidth(role, 0.1), new() { Store = store });
        Assert.Contains($"The {role} 'check-boxed' gives", Refusal(() => new Study(WithWidth(role, 1), new() { Store = store })));
        Assert.Contains($"The {role} 'check-boxed' gives", Refusal(() => Study.Open(store, Catalog)));
    }

    [Theory]
    [MemberData(nameof(Roles))]
    public void A_rule_refuses_a_plugin_that_gives_other_values(string role)
    {
        string path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "rule.json");
        Told(new Study(WithWidth(role, 1))).GetRule().Save(path);
        DecisionRule.Load(path, Catalog);

        Told(new Study(WithWidth(role, 0.1))).GetRule().Save(path);

        Assert.Contains("reads something that is not a setting", Refusal(() => DecisionRule.Load(path, Catalog)));
        Directory.Delete(Path.GetDirectoryName(path)!, recursive: true);
    }

    [Fact]
    public void A_study_without_probes_opens()
    {
        var probed = new InMemoryStudyStore();
        var plain = new InMemoryStudyStore();
        _ = new Study(WithWidth("kernel", 0.1), new() { Store = probed });
        JsonObject spec = JsonNode.Parse(probed.ReadHeader()!.Spec)!.AsObject();

        Assert.True(spec.Remove("probes"));
        plain.TryCreate(new StudyHeader(spec.ToJsonString(), 1));

        Assert.IsType<Boxed>(Study.Open(plain, Catalog).Problem.Prior.Kernel);
        Assert.Equal(1, new Study(WithWidth("kernel", 1), new() { Store = plain }).Seed);
    }

    [Fact]
    public void Bounds_beyond_definiteness_are_named_at_the_start_if_the_prior_is_fitted()
    {
        var log = new Warnings();
        var prior = new Prior { Kernel = new FittedPower() };

        _ = new Study(Line with { Prior = prior with { Fit = false } }, new() { Logger = log });
        Assert.Empty(log.Messages);
        _ = new Study(Line with { Prior = prior }, new() { Logger = log });
        Assert.Contains("with exponent = 5", Assert.Single(log.Messages));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_kernel_for_a_line_is_refused_in_more_covariates(int dimension)
    {
        Problem problem = Line with { Prior = new() { Kernel = new Triangle() } };
        Covariate[] covariates = [.. Enumerable.Range(0, dimension).Select(j => Covariate.Continuous($"x{j}", 0, 1))];

        _ = new Study(problem);
        Assert.Contains(
            "'check-triangle' is not positive definite", Refusal(() => new Study(problem with { Covariates = covariates })));
    }

    [Fact]
    public void A_fit_that_fails_says_so_once_and_names_the_parameter()
    {
        var log = new Warnings();
        Study study = Told(new Study(Line with { Prior = new() { Mean = new NoSlope() } }, new() { Logger = log }));

        study.GetRule();
        study.Ask();

        Assert.Contains("The derivative in 'level' is not finite", Assert.Single(log.Messages));
    }

    [Fact]
    public void Generated_code_that_is_wrong_is_blamed_on_Ikg_and_the_scalar_method_takes_its_place()
    {
        var log = new Warnings();
        Problem With(IPriorMean mean) =>
            Line with { Prior = new() { Mean = mean, Fit = false }, Noise = new ConstantVariance { Value = 0.1 } };

        DecisionRule rule = Told(new Study(With(new Miscompiled()), new() { Logger = log })).GetRule();
        DecisionRule sound = Told(new Study(With(new ConstantMean { Value = 1 }))).GetRule();

        Assert.Contains("'miscompiled' gives 2 where the scalar method gives 1", Assert.Single(log.Messages));
        Assert.Contains("a fault of Ikg", log.Messages[0]);
        Assert.Equal(sound.Decide(0.37).Means, rule.Decide(0.37).Means);
    }

    private static Problem WithWidth(string role, double width) => Line with
    {
        Prior = role == "kernel" ? new() { Kernel = new Boxed().With(width) } : new() { Mean = new BoxedMean().With(width) },
    };

    private static Study Told(Study study)
    {
        study.Tell([.. Enumerable.Range(0, 12).Select(i => Observation.At(i % 2, [80.0 * i], new(Math.Sin(i))))]);
        return study;
    }

    private static string Refusal(Func<object> action) => Assert.Throws<IkgInputException>(action).Message;

    [PriorMean("check-boxed")]
    internal sealed partial class BoxedMean
    {
        private readonly Box _box = new();

        public BoxedMean With(double width) => _box.Keep(width) > 0 ? this : throw new ArgumentOutOfRangeException(nameof(width));

        private double Evaluate(int alternative, ReadOnlySpan<double> x) => alternative * _box.Value * x[0];
    }

    [Kernel("check-triangle")]
    private sealed partial class Triangle
    {
#pragma warning disable IKG204
        private static double Correlation(double r) => Math.Max(0, 1 - r);
#pragma warning restore IKG204
    }

    [PriorMean("check-no-slope")]
    private sealed partial class NoSlope
    {
        [Hyperparameter(-1, 1)]
        public double Level { get; init; }

        [Derivative(nameof(z), nameof(Slope))]
        internal static double Same(double z) => z;

        internal static double Slope(double z) => z * double.NaN;

        private double Evaluate(int alternative, ReadOnlySpan<double> x) => Same(Level);
    }

    private sealed class Warnings : ILogger
    {
        public List<string> Messages { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Messages.Add(formatter(state, exception));
    }
}
