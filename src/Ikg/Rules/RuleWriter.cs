using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Composition;
using Ikg.Likelihoods;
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
            WritePosterior(writer, rule.Belief, alternative);
            writer.Flush();
            if (writer.BytesCommitted >= RuleFormat.MostBytes - 16)
            {
                throw Errors.Input($"The rule is larger than {RuleFormat.MostBytes >> 20} MB, which is the limit.");
            }
        }

        writer.WriteEndArray();
        if (rule.Belief is JointBelief joint)
        {
            JointSection.Write(writer, joint);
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

    private static void WritePosterior(Utf8JsonWriter writer, Belief belief, int alternative)
    {
        (ModelForm form, Hyperparameters parameters) = (belief.Form, belief.Parameters.Own[alternative]);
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

        if (!belief.IsJoint && belief.Summaries[alternative] is { } summary)
        {
            SummarySection.Write(writer, summary);
        }
        else if (belief is SeparateBelief separate)
        {
            PooledResults results = separate.Results[alternative];
            double[] noise = new double[results.Rows.Count];
            form.Noise.At(parameters, alternative, results.Locations.Block, noise);
            WritePoints(writer, results, noise);
        }

        writer.WriteEndObject();
    }

    private static void WritePoints(Utf8JsonWriter writer, PooledResults results, double[] noise)
    {
        double[] x = new double[results.Locations.Block.Dimension];
        writer.WriteStartArray("points");
        foreach ((int i, Replicates row) in results.Rows.Index())
        {
            results.Locations.Block.CopyPoint(i, x);
            writer.WriteStartObject();
            RuleFields.WriteNumbers(writer, "x", x);
            writer.WriteNumber("value", row.Mean);
            writer.WriteNumber("noiseVariance", row.VarianceOfMean ?? (noise[i] / row.Count));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}
