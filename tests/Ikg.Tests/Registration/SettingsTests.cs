using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;
using Ikg.Plugins.Standard;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Registration;

public sealed partial class SettingsTests
{
    private const string Everything = """
        {"plugin":"every-setting","rate":0.30000000000000004,"count":-3,"flag":true,"label":"a b","day":"Friday",
         "wait":"00:01:30","limit":"-Infinity","optional":null,"table":[[1,2],[3]],"sizes":[4,5],
         "inner":{"plugin":"triangular","mode":0.25},"field":7}
        """;

    private static readonly PluginCatalog Catalog = StandardPlugins.With(services => services.AddIkgTestsPlugins());

    [Fact]
    public void Every_type_of_setting_comes_back_as_it_went_in_under_any_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");

        var plugin = (EverySetting)Create(Everything);

        Assert.Equal(
            (0.1 + 0.2, DayOfWeek.Friday, TimeSpan.FromSeconds(90), null),
            (plugin.Rate, plugin.Day, plugin.Wait, plugin.Optional));
        Assert.Equal(0.25, Assert.IsType<TriangularDensity>(plugin.Inner).Mode);
        Assert.Equal(JsonNode.Parse(Everything)!.ToJsonString(), ((IPlugin)plugin).Describe().ToJson().ToJsonString());
    }

    [Fact]
    public void Settings_left_out_keep_their_defaults_and_letter_case_is_ignored()
    {
        var plugin = (EverySetting)Create("""{ "Plugin": "EVERY-setting", "COUNT": 4.0, "day": "monday", "inner": "uniform" }""");

        Assert.Equal((1.5, 4, DayOfWeek.Monday, 2.0), (plugin.Rate, plugin.Count, plugin.Day, plugin.Optional));
        Assert.IsType<UniformDensity>(plugin.Inner);
    }

    [Theory]
    [InlineData("\"rtae\": 1", "Unknown setting 'rtae' of the density 'every-setting'. Did you mean 'rate'?")]
    [InlineData("\"rate\": \"1,5\"", "'rate' of the density 'every-setting' is \"1,5\"; expected: number.")]
    [InlineData("\"rate\": \"NaN\"", "expected: number")]
    [InlineData("\"rate\": null", "is null; expected: number")]
    [InlineData("\"rate\": 1, \"Rate\": 2", "'rate' of the density 'every-setting' is given twice")]
    [InlineData("\"count\": 2.5", "expected: whole number")]
    [InlineData("\"count\": 1e12", "expected: whole number")]
    [InlineData("\"day\": 99", "one of Sunday, Monday")]
    [InlineData("\"wait\": 30", "hh:mm:ss")]
    [InlineData("\"table\": [[1], [2, true]]", "'table[1][1]'")]
    [InlineData("\"sizes\": 4", "expected: list of whole number")]
    [InlineData("\"inner\": { \"mode\": 1 }", "A plugin is written as")]
    [InlineData("\"inner\": \"triangle\"", "Unknown density 'triangle'. Did you mean 'triangular'?")]
    [InlineData("\"inner\": \"weighted-discrete\"", "'weights' (list of number) of the density 'weighted-discrete' is required")]
    [InlineData(
        "\"inner\": { \"plugin\": \"truncated-normal\", \"standardDeviation\": -1 }", "must be positive and finite, not -1")]
    public void A_bad_setting_is_named(string setting, string message) => Assert.Contains(
        message, Assert.Throws<IkgInputException>(() => Create($$"""{ "plugin": "every-setting", {{setting}} }""")).Message);

    [Fact]
    public void The_reference_overrides_the_configuration_which_overrides_the_default()
    {
        IConfiguration configuration = Configuration(
            "Ikg:Plugins:Density:every-setting:", "Rate=2.5", "Count=8", "Table:0:0=1", "Table:0:1=2", "Inner:Plugin=uniform");
        using ServiceProvider services =
            new ServiceCollection().AddSingleton(configuration).AddIkg().AddIkgTestsPlugins().BuildServiceProvider();

        var keyed = (EverySetting)services.GetRequiredKeyedService<IDensity>("every-setting");
        var made =
            (EverySetting)services.GetRequiredService<PluginCatalog>()
                .Create<IDensity>(new("every-setting", new() { ["count"] = 9 }));

        Assert.Equal((2.5, 8, "none"), (keyed.Rate, keyed.Count, keyed.Label));
        Assert.Equal([[1, 2]], keyed.Table);
        Assert.IsType<UniformDensity>(keyed.Inner);
        Assert.Equal((2.5, 9), (made.Rate, made.Count));
    }

    [Fact]
    public void A_long_list_in_the_configuration_keeps_its_order()
    {
        string[] entries = ["plugin=weighted-discrete", .. Enumerable.Range(0, 12).Select(i => $"weights:{i}={i}")];

        IDensity density =
            Catalog.Create<IDensity>(PluginReference.FromConfiguration(Configuration("Own:", entries).GetSection("Own")));

        Assert.Equal(Enumerable.Range(0, 12).Select(i => (double)i), Assert.IsType<WeightedDiscreteDensity>(density).Weights);
    }

    [Fact]
    public void The_catalog_lists_settings_with_their_types_defaults_and_summaries()
    {
        PluginDescriptor plugin = Catalog.Plugins.Single(each => each.Name == "every-setting");

        Assert.Equal((PluginKind.Density, "Has one setting of each type, for r < 1."), (plugin.Kind, plugin.Summary));
        Assert.Equal(new PluginSetting("rate", "number", "1.5", "How fast."), plugin.Settings[0]);
        Assert.Equal(new PluginSetting("sizes", "list of whole number", "[1, 2]", ""), plugin.Settings[9]);
    }

    [Fact]
    public void Sums_and_products_are_made_from_their_own_descriptions()
    {
        IKernel kernel = Kernels.Sum([new Matern12(), Kernels.Product(new Matern32(), new SquaredExponential())], [0.25, 2]);

        IKernel again = Catalog.Create<IKernel>(kernel.Describe());

        double[] parameters = [.. again.GetParameters(1).Select(parameter => parameter.Value)];
        double expected = (0.25 * Math.Exp(-1)) + (2 * (1 + Math.Sqrt(3)) * Math.Exp(-Math.Sqrt(3) - 0.5));
        Assert.Equal(expected, again.EvaluateAsWritten(parameters, [0], [1]), 1e-14);
    }

    [Fact]
    public void A_name_that_two_assemblies_use_is_refused()
    {
        PluginCatalog catalog = StandardPlugins.With(services => Generated.PluginRegistration.Add<IDensity>(
            services, typeof(EverySetting), "Uniform", "", [], [], _ => new EverySetting()));

        Assert.Matches(
            "EverySetting.*UniformDensity",
            Assert.Throws<IkgInputException>(() => catalog.Create<IDensity>(new("uniform"))).Message);
    }

    internal static IConfiguration Configuration(string prefix, params string[] entries) => new ConfigurationBuilder()
        .AddCommandLine([.. entries.Select(entry => prefix + entry)])
        .Build();

    private static IDensity Create(string json) => Catalog.Create<IDensity>(PluginReference.FromJson(JsonNode.Parse(json)));

    /// <summary>
    /// Has one setting of each type,
    /// for <c>r &lt; 1</c>.
    /// </summary>
    [Density("every-setting")]
    private sealed partial class EverySetting
    {
        /// <summary>How fast.</summary>
        public double Rate { get; init; } = 3.0 / 2;

        public int Count { get; set; }

        public bool Flag { get; init; }

        public string Label { get; init; } = "none";

        public DayOfWeek Day { get; init; }

        public TimeSpan Wait { get; init; }

        public double Limit { get; init; } = double.PositiveInfinity;

        public double? Optional { get; init; } = 2;

        public double[][] Table { get; init; } = [];

        public ImmutableArray<long> Sizes { get; init; } = [1, 2];

        public IDensity? Inner { get; init; }

        public int Field = 1;

        private static double Quantile(double probability, CovariateRange range) => probability;
    }
}
