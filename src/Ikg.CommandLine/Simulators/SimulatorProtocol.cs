using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Ikg.Specs;

namespace Ikg.CommandLine.Simulators;

/// <summary>The JSON lines that go to and from a simulator.</summary>
internal static partial class SimulatorProtocol
{
    /// <summary>One line of pure ASCII, which reads the same under every encoding.</summary>
    public static ReadOnlyMemory<byte> Request(Problem problem, SampleRequest request, bool meanOnly = false)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(line))
        {
            writer.WriteStartObject();
            writer.WriteNumber("trial", request.Trial);
            writer.WriteString("alternative", problem.Alternatives[request.Alternative]);
            writer.WritePropertyName("x");
            writer.WritePoint(problem.Covariates, request.X.Span);
            writer.WriteNumber("seed", request.Seed);
            if (meanOnly)
            {
                writer.WriteBoolean("meanOnly", true);
            }

            if (request.Row is { } row)
            {
                writer.WriteNumber("row", row.Number);
                OptionalFields.WriteObject(writer, "columns", row.Columns, column =>
                    writer.WriteString(column.Key, column.Value));
            }

            writer.WriteEndObject();
        }

        line.Write("\n"u8);
        return line.WrittenMemory;
    }

    /// <summary>Writes covariates as an object, with each level by its name.</summary>
    public static void WritePoint(this Utf8JsonWriter writer, IReadOnlyList<Covariate> covariates, ReadOnlySpan<double> x)
    {
        writer.WriteStartObject();
        foreach ((int j, Covariate covariate) in covariates.Index())
        {
            if (covariate.Kind == CovariateKind.Categorical)
            {
                writer.WriteString(covariate.Name, covariate.Levels[(int)x[j]]);
            }
            else
            {
                writer.WriteNumber(covariate.Name, x[j]);
            }
        }

        writer.WriteEndObject();
    }

    /// <summary>The answer in a line of output; null if the line is a stray print.</summary>
    public static SimulatorAnswer? Answer(string line)
    {
        // A print with no line end may precede the answer, but a label such as "debug:" marks the whole line as a print.
        int start = line.IndexOf('{');
        if (start < 0 || Label().IsMatch(line.AsSpan(0, start)))
        {
            return null;
        }

        try
        {
            using var json =
                JsonDocument.Parse(NonFinite().Replace(line[start..], word => word.Value[0] == '"' ? word.Value : $"\"{word}\""));
            return Read(json.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // Left as a print, an answer with a decimal comma or a missing brace would keep the run waiting for ever.
            return AnswerStart().IsMatch(line) ? new SimulatorAnswer(default, $"the answer is not valid JSON: {line}") : null;
        }
    }

    private static SimulatorAnswer? Read(JsonElement json)
    {
        JsonElement? value = Field(json, "value"), error = Field(json, "error");
        int? trial = Number(Field(json, "trial")) is double echo && double.IsInteger(echo) ? (int)echo : null;
        if (error is { ValueKind: not (JsonValueKind.Null or JsonValueKind.False) } && error.ToString() is [_, ..] reason)
        {
            return new SimulatorAnswer(default, reason, trial);
        }

        double? mean = Number(Field(json, "trueMean"));
        if (value is null)
        {
            return error is null && mean is null ? null : new(default, "the answer has no value", trial) { TrueMean = mean };
        }

        var result = new SampleResult(Number(value) ?? double.NaN, Number(Field(json, "variance")), Number(Field(json, "cost")));
        string? fault = double.IsNaN(result.Value) ? $"the value is {value.Value.GetRawText()}, not a number" : null;
        return new SimulatorAnswer(result, fault, trial) { TrueMean = mean };
    }

    private static JsonElement? Field(JsonElement json, string name) => json.EnumerateObject()
        .Where(field => NameSuggestion.Same(field.Name, name))
        .Select(field => (JsonElement?)field.Value)
        .LastOrDefault();

    /// <summary>A number may stand in quotes, or alone in a list as R writes it. Anything else is NaN.</summary>
    private static double? Number(JsonElement? field) => field switch
    {
        null or { ValueKind: JsonValueKind.Null } => null,
        { ValueKind: JsonValueKind.Array } list when list.GetArrayLength() == 1 => Number(list[0]),
        _ => double.TryParse(field.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN,
    };

    [GeneratedRegex(@"[:=]\s*$|[\w\]]\s+$", RegexOptions.RightToLeft)]
    private static partial Regex Label();

    /// <summary>
    /// Finds the words that Python and C print for NaN and infinity, and strings, so that those are left alone.
    /// </summary>
    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"|-?\b(?:nan|infinity|inf)\b
        """, RegexOptions.IgnoreCase)]
    private static partial Regex NonFinite();

    /// <summary>A value or an error, after none but the protocol's other keys.</summary>
    [GeneratedRegex("""^\s*\{\s*("(trial|variance|cost)"\s*:[^"{]*)*"(value|error|trueMean)"\s*:""", RegexOptions.IgnoreCase)]
    private static partial Regex AnswerStart();
}
