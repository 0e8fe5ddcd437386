using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Likelihoods;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Rules;

/// <summary>Writes what defines a rule's posteriors, and nothing that depends on how the engine computes them.</summary>
internal static class RuleWriter
{
    public static void Write(DecisionRule rule, Stream stream)
    {
        // The default encoder writes only ASCII, which no editor's code page can alter.
        using var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        writer.WriteStartObject();
        writer.WriteString("format", RuleFormat.Name);
        writer.WriteNumber("version", RuleFormat.Version);
        writer.WritePropertyName("problem");
        Essentials(rule.Form).WriteTo(writer);
        writer.WriteStartArray("posteriors");
        foreach (Posterior posterior in rule.Posteriors)
        {
            WritePosterior(writer, posterior, rule.Results[posterior.Alternative]);
            writer.Flush();
            if (writer.BytesCommitted >= RuleFormat.MostBytes - 16)
            {
                throw Errors.Input($"The rule is larger than {RuleFormat.MostBytes >> 20} MB, which is the limit.");
            }
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
        writer.Flush();
        stream.WriteByte((byte)'\n');
    }

    /// <summary>The spec without what only sampling needs. A population may be personal data, and stays in the study.</summary>
    private static JsonObject Essentials(ModelForm form)
    {
        var problem = new Problem
        {
            Alternatives = form.Problem.Alternatives,
            Covariates = form.Problem.Covariates,
            Goal = form.Problem.Goal,
            Prior = new Prior { Kernel = form.Problem.Prior.Kernel ?? form.Kernel, Mean = form.Problem.Prior.Mean },
        };
        JsonObject spec = JsonNode.Parse(new ProblemSpec(problem).ToJson())!.AsObject();
        spec.Remove("noise");
        spec.Remove("cost");
        spec["prior"]!.AsObject().Remove("fit");
        foreach (JsonNode? covariate in spec["covariates"]!.AsArray())
        {
            covariate!.AsObject().Remove("density");
        }

        return spec;
    }

    private static void WritePosterior(Utf8JsonWriter writer, Posterior posterior, PooledResults results)
    {
        (ModelForm form, Hyperparameters parameters) = (posterior.Form, posterior.Parameters);
        writer.WriteStartObject();
        writer.WriteString("alternative", form.Problem.Alternatives[posterior.Alternative]);
        writer.WriteNumber("offset", parameters.Offset);
        writer.WriteNumber("variance", parameters.Variance);
        WriteParameters(writer, "kernel", form.KernelParameters, parameters.Kernel);
        WriteParameters(writer, "mean", form.Mean.Parameters, parameters.Values.AsSpan(form.Mean.Range));
        if (parameters.HasTrend)
        {
            WriteParameters(writer, "trend", form.Trend.Coefficients, parameters.Trend);
        }

        double[] noise = new double[results.Rows.Count];
        form.Noise.At(parameters, posterior.Alternative, results.Locations.Block, noise);
        writer.WriteStartArray("points");
        for (int i = 0; i < noise.Length; i++)
        {
            Replicates row = results.Rows[i];
            writer.WriteStartObject();
            writer.WriteStartArray("x");
            for (int j = 0; j < form.Dimension; j++)
            {
                writer.WriteNumberValue(results.Locations.Block[i, j]);
            }

            writer.WriteEndArray();
            writer.WriteNumber("value", row.Mean);
            writer.WriteNumber("noiseVariance", row.VarianceOfMean ?? (noise[i] / row.Count));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteParameters(
        Utf8JsonWriter writer, string key, IReadOnlyList<FormulaParameter> parameters, ReadOnlySpan<double> values)
    {
        writer.WriteStartObject(key);
        for (int i = 0; i < values.Length; i++)
        {
            writer.WriteNumber(parameters[i].Name, values[i]);
        }

        writer.WriteEndObject();
    }
}
