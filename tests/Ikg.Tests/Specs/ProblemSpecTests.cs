using System.Text;
using CsCheck;
using Ikg.Plugins.Standard;
using static Ikg.Tests.Specs.SpecSamples;

namespace Ikg.Tests.Specs;

public sealed class ProblemSpecTests : IDisposable
{
    private readonly string _file = Path.GetTempFileName();

    public static TheoryData<string, string> Faults => new()
    {
        { " ", "The spec is empty" },
        { "{\r\"goal\": \"max\"\r\"noise\": 1 }", "not valid JSON at line 3, column 1" },
        { With(""" "noise": 1, "noise": 2 """), "noise" },
        { With(""" "noise": 1, "NOISE": 2 """), "The key 'noise' is given twice" },
        { With(""" "noise": 1e999 """), "At $.noise" },
        { With(""" "goal": "\ud800" """), "invalid \\u escape" },
        { With(""" "noise": "unkown" """), "At $.noise: Unknown variance 'unkown'. Did you mean 'unknown'?" },
        {
            With(""" "prior": { "kernel": "mattern52" } """),
            "At $.prior.kernel: Unknown kernel 'mattern52'. Did you mean 'matern52'?"
        },
        { With(""" "prior": { "kernel": { "plugin": "sum", "kernels": ["matern21"] } } """), "Did you mean 'matern12'?" },
        { With(""" "prior": { "lengthScales": [1, 2] } """), "At $.prior.lengthScales: Expected 1 length scale" },
        {
            With(""" "cost": { "plugin": "constant", "valeu": 2 } """),
            "At $.cost: Unknown setting 'valeu' of the cost 'constant'. Did you mean 'value'?"
        },
        { With("").Replace("\"min\": 0", "\"min\": 2"), "At $.covariates[0]: Covariate 'x' has an empty range" },
        {
            Full.Replace("[1, 3]", "[1]"),
            "At $.covariates[2].density: The density 'weighted-discrete' has 1 weights for 2 values"
        },
        { With(""" "population": [[0.5], [1, 2]] """), "At $.population[1]: Expected 1 value(s): x" },
        { With(""" "population": "people.csv" """), "Only the command line reads a population from a file" },
    };

    public void Dispose() => File.Delete(_file);

    [Fact]
    public void Every_key_is_read()
    {
        (Problem problem, PluginReference? oracle) = Parse(Full);

        Assert.Equal(["old", "né <b>"], problem.Alternatives);
        Assert.Equal(
            [
                ("age", CovariateKind.Integer, 55, 80),
                ("load", CovariateKind.Continuous, 0, 0.9),
                ("site", CovariateKind.Categorical, 0, 1.0),
            ],
            problem.Covariates.Select(covariate => (covariate.Name, covariate.Kind, (int)covariate.Min, covariate.Max)));
        Assert.Equal(0.6, Assert.IsType<TriangularDensity>(problem.Covariates[1].Density).Mode);
        Assert.Equal((Goal.Minimize, false, 4), (problem.Goal, problem.Prior.Fit, problem.Prior.Variance));
        Assert.Equal([10, 0.2, 1], problem.Prior.LengthScales!);
        Assert.Equal(
            (-2, 0.01), (problem.Prior.Mean!.EvaluateAsWritten(0, [0, 0, 0]), problem.Noise!.EvaluateAsWritten(0, [0, 0, 0])));
        Assert.Equal("sum", problem.Prior.Kernel!.Describe().Name);
        Assert.Null(problem.Cost);
        Assert.Equal(("not-registered", 3), (oracle!.Name, (int)oracle.Settings!["agents"]!));
    }

    [Fact]
    public void The_defaults_are_a_fitted_prior_unknown_noise_and_cost_1()
    {
        (Problem problem, PluginReference? oracle) = Parse(With(""));

        Assert.Equal((Goal.Maximize, new Prior(), null, null), (problem.Goal, problem.Prior, problem.Noise, oracle));
        Assert.Equal(1, problem.Cost!.EvaluateAsWritten(0, [0.5]));
    }

    [Fact]
    public void Comments_trailing_commas_key_case_and_quoted_numbers_change_nothing()
    {
        const string Typed = """
            // A note.
            { "Alternatives": ["a", "b",], /* another */
              "COVARIATES": [{ "Name": "x", "MIN": "0", "max": 1e0, "density": null, }],
              "Prior": { "length_scales": [2], "Kernel": { "Plugin": "Matern32" } }, "goal": "Minimise", }
            """;

        Assert.Equal(
            Parse(With(""" "prior": { "lengthScales": [2], "kernel": "matern32" }, "goal": "minimize" """)).ToJson(),
            Parse(Typed).ToJson());
    }

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void Any_encoding_and_line_end_reads_the_same(int codePage, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(
            _file, [.. marked ? encoding.Preamble : [], .. encoding.GetBytes($"// €\n{Full}".Replace("\n", lineEnd))]);

        Assert.Equal(Parse(Full).ToJson(), ProblemSpec.Load(_file, StandardPlugins.Catalog).ToJson());
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_named_with_its_place(string json, string message) =>
        Assert.Contains(message, Assert.Throws<IkgInputException>(() => Parse(json)).Message);

    [Fact]
    public void A_file_over_the_limit_is_refused_unread()
    {
        using (FileStream file = File.OpenWrite(_file))
        {
            file.SetLength(65 << 20);
        }

        Assert.Contains(
            "64 MB", Assert.Throws<IkgInputException>(() => ProblemSpec.Load(_file, StandardPlugins.Catalog)).Message);
    }

    [Theory]
    [MemberData(nameof(Valid), MemberType = typeof(SpecSamples))]
    public void The_canonical_form_is_a_fixed_point(string json) =>
        Assert.Equal(Parse(json).ToJson(), Parse(Parse(json).ToJson()).ToJson());

    [Fact]
    public void Any_numbers_come_back_to_the_last_bit() => Gen.Double[-1e12, 1e12].Array[3].Sample(
        numbers =>
        {
            var problem = new Problem
            {
                Alternatives = ["=1+1", "\"q\"\n"],
                Covariates = [Covariate.Continuous("x", numbers.Min(), numbers.Max()), Covariate.Categorical("c", ["1", "1.0"])],
                Prior = new Prior { Mean = new ConstantMean { Value = numbers[0] } },
                Population = [.. numbers.Select((number, i) => new[] { number, i % 2 })],
            };
            Problem read = Parse(new ProblemSpec(problem).ToJson()).Problem;

            Assert.Equal(problem.Alternatives, read.Alternatives);
            Assert.Equal((numbers.Min(), numbers.Max()), (read.Covariates[0].Min, read.Covariates[0].Max));
            Assert.Equal(numbers[0], read.Prior.Mean!.EvaluateAsWritten(0, [0, 0]));
            Assert.Equal(problem.Population, read.Population);
        },
        seed: "0N0XIzNsQ0O2",
        iter: 50);

    private static ProblemSpec Parse(string json) => ProblemSpec.Parse(json, StandardPlugins.Catalog);
}
