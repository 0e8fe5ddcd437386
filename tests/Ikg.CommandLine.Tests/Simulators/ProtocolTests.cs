using System.Text;
using Ikg.CommandLine.Simulators;

namespace Ikg.CommandLine.Tests.Simulators;

public class ProtocolTests
{
    [Fact]
    public void A_request_is_one_ASCII_line_with_names_and_whole_integers()
    {
        var problem = new Problem
        {
            Alternatives = ["old", "né"],
            Covariates =
                [Covariate.Integer("age", 0, 99), Covariate.Continuous("load", 0, 1), Covariate.Categorical("site", ["n", "s"])],
        };

        Assert.Equal(
            """{"trial":7,"alternative":"n\u00E9","x":{"age":61,"load":0.42,"site":"s"},"seed":1234}""" + "\n",
            Encoding.UTF8.GetString(
                SimulatorProtocol.Request(problem, new SampleRequest(7, 1, new[] { 61, 0.42, 1 }, 1234)).Span));
    }

    [Theory]
    [InlineData("""{"value": 17.3}""", null, null)]
    [InlineData("""{"Value": "17.3", "variance": 2, "cost": 3, "note": "inf nan"}""", 2.0, 3.0)]
    [InlineData("""{"value": [17.3], "variance": null, "error": null}""", null, null)]
    [InlineData("""working... {"value": 17.3}""", null, null)]
    [InlineData("\uFEFF{\"value\": 17.3}", null, null)]
    public void An_answer_is_read(string line, double? variance, double? cost) =>
        Assert.Equal(new SimulatorAnswer(new SampleResult(17.3, variance, cost), null), SimulatorProtocol.Answer(line));

    [Theory]
    [InlineData("""{"error": "no licence"}""", "no licence")]
    [InlineData("""{"value": NaN}""", "the value is \"NaN\", not a number")]
    [InlineData("""{"value": null}""", "the value is null, not a number")]
    [InlineData("""{"value": 17,3}""", "not valid JSON")]
    [InlineData("""{"trial": 3, "Value": 17,3}""", "not valid JSON")]
    public void A_bad_answer_is_a_failure(string line, string error) =>
        Assert.Contains(error, SimulatorProtocol.Answer(line)!.Error);

    [Theory]
    [InlineData("loading")]
    [InlineData("17.3")]
    [InlineData("{'value': 1}")]
    [InlineData("""{"progress": 0.5}""")]
    [InlineData("""debug: {"value": 1}""")]
    [InlineData("""[INFO] {"value": 1}""")]
    [InlineData("""sending {"value": 1}""")]
    public void A_stray_print_is_no_answer(string line) => Assert.Null(SimulatorProtocol.Answer(line));
}
