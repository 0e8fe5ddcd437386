using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Composition;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Specs;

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
        for (int alternative = 0; alternative < rule.Form.Alternatives; alternative++)
        {
            WritePosterior(writer, rule.Posterior, alternative);
            writer.Flush();
            if (writer.BytesCommitted >= RuleFormat.MostBytes - 16)
            {
                throw Errors.Input($"The rule is larger than {RuleFormat.MostBytes >> 20} MB, which is the limit.");
            }
        }

        writer.WriteEndArray();
        writer.WriteString("likelihood", rule.Posterior.Likelihood.Name);
        if (rule.Posterior.Prior.Inputs.Quantiles is [_, ..] quantiles)
        {
            OptionalFields.WriteList(writer, "ranks", quantiles.Chunk(quantiles.Length / rule.Form.Dimension), own =>
            {
                writer.WriteStartArray();
                Array.ForEach(own, writer.WriteNumberValue);
                writer.WriteEndArray();
            });
        }

        if (rule.Posterior.IsJoint)
        {
            JointSection.Write(writer, rule.Posterior);
        }

        TrustSection.Write(writer, rule);
        writer.WriteEndObject();
        writer.Flush();
        stream.WriteByte((byte)'\n');
    }

    /// <summary>The spec without what only sampling needs. A population may be personal data, and stays in the study.</summary>
    private static JsonObject Essentials(ModelForm form)
    {
        Problem problem = form.Problem with
        {
            Prior =
                new Prior { Kernel = AutoKernel.CandidatesOf(form.Problem.Prior)[form.Place], Mean = form.Problem.Prior.Mean },
            Attributes = null,
            CommonRandomNumbers = true,
            Population = null,
            PopulationColumns = null,
            Sampling = SamplingMode.Anywhere,
        };
        JsonObject spec = JsonNode.Parse(new ProblemSpec(problem).ToJson())!.AsObject();
        spec.Remove("noise");
        spec.Remove("cost");
        spec["prior"]!.AsObject().Remove("fit");
        foreach (JsonNode? covariate in spec["covariates"]!.AsArray())
        {
            covariate!.AsObject().Remove("density");
        }

        return Probes.AddTo(spec, new ModelForm(problem));
    }

    private static void WritePosterior(Utf8JsonWriter writer, Posterior posterior, int alternative)
    {
        (ModelForm form, Hyperparameters parameters) = (posterior.Form, posterior.Prior.Own[alternative]);
        writer.WriteStartObject();
        writer.WriteString("alternative", form.Problem.Alternatives[alternative]);
        writer.WriteNumber("offset", parameters.Offset);
        writer.WriteNumber("variance", parameters.Variance);
        RuleFields.WriteNamed(writer, "kernel", form.KernelParameters, parameters.Kernel);
        RuleFields.WriteNamed(writer, "mean", form.Mean.Parameters, parameters.Values.AsSpan(form.Mean.Range));
        if (parameters.Trend.Length > 0)
        {
            RuleFields.WriteNamed(writer, "trend", form.Quadratic.Coefficients, parameters.Trend);
        }

        if (!posterior.IsJoint && posterior.Blocks[alternative].Readings is var readings)
        {
            (readings.IsSummary ? SummarySection.Write : (Action<Utf8JsonWriter, Readings>)WritePoints)(writer, readings);
        }

        writer.WriteEndObject();
    }

    private static void WritePoints(Utf8JsonWriter writer, Readings readings)
    {
        writer.WriteStartArray("points");
        foreach ((int row, _, double[] noise) in readings.Blocks)
        {
            writer.WriteStartObject();
            RuleFields.WriteNumbers(writer, "x", readings.Sites.PointAt(row));
            writer.WriteNumber("value", readings.Values[row]);
            writer.WriteNumber("noiseVariance", noise[0]);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}
