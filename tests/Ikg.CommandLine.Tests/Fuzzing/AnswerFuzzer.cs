using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ikg.CommandLine.Simulators;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>
/// A value must be one that the line shows, and valid JSON must be read as a plain reader would read it. A line that starts
/// as an answer must never pass for a stray print, since the run would then wait for ever.
/// </summary>
internal sealed partial class AnswerFuzzer : Fuzzer
{
    private static readonly string[] Seeds =
    [
        """{"value": 17.3}""",
        """{"Value": -4.25e-3, "variance": 2, "cost": 0.5}""",
        """{"trial": 12, "value": 1050, "note": "inf {nan}"}""",
        """{"trial": [12], "value": [17.3]}""",
        """{"cost": 3, "value": "17.3", "error": null}""",
        """{"trial": "12", "error": "no licence"}""",
    ];

    public override Task<bool> TryAsync(Random random)
    {
        JsonNode json = JsonNode.Parse(random.Pick(Seeds))!;
        bool staysJson = random.Next(3) == 0;
        if (staysJson)
        {
            random.Damage(json);
        }

        Input = staysJson ? json.ToJsonString() : random.Damage(json.ToJsonString()).ReplaceLineEndings(" ");
        SimulatorAnswer? answer = SimulatorProtocol.Answer(Input);
        if (staysJson && Plain(json["value"] ?? json["Value"]) is double value && json["error"] is null)
        {
            Assert.Equal((null, value), (answer?.Error, answer?.Result.Value));
        }

        if (staysJson && answer is not null && Plain(json["trial"]) is 12)
        {
            Assert.Equal(12, answer.Trial);
        }

        Assert.True(answer is not null || !Start().IsMatch(Input), "An answer was taken for a stray print.");
        Assert.NotEqual("", answer?.Error);
        if (answer is { Error: null } && double.IsFinite(answer.Result.Value))
        {
            Assert.Contains(answer.Result.Value, Shown().Matches(Input).Select(match => Parse(match.Groups[1].Value)));
        }

        return Task.FromResult(answer is { Error: null });
    }

    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static double? Plain(JsonNode? node) => node switch
    {
        JsonArray and [var only] => Plain(only),
        JsonValue when node.GetValueKind() is JsonValueKind.Number or JsonValueKind.String => Parse(node.ToString()),
        _ => null,
    };

    [GeneratedRegex("""^\{("(trial|cost)":[0-9]+,)?"([vV]alue|error)":""")]
    private static partial Regex Start();

    [GeneratedRegex("""(?i)"value"\s*:[\s\["]*([-+.0-9e]+)""")]
    private static partial Regex Shown();
}
