using System.Text.Json;
using Ikg.Likelihoods;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Specs;
using static Ikg.Rules.RuleFields;

namespace Ikg.Rules;

/// <summary>The part of a rule's file that ties the alternatives together, with the results that they share.</summary>
internal static class JointSection
{
    public static void Write(Utf8JsonWriter writer, Posterior posterior)
    {
        (ModelForm form, PriorCovariance prior, Readings readings) =
            (posterior.Form, posterior.Prior, posterior.Blocks[0].Readings);
        writer.WriteStartObject("joint");
        writer.WriteNumber("unit", prior.Unit);
        WriteNamed(writer, "amplitude", form.Shape.Coefficients, prior.Amplitude);
        WriteCovariance(writer, "levels", prior.Levels, form.Alternatives);
        writer.WriteStartArray("processes");
        foreach (SharedProcess process in prior.Processes)
        {
            writer.WriteStartObject();
            WriteCovariance(writer, "between", process.Between, form.Alternatives);
            WriteNamed(writer, "kernel", form.KernelParameters, process.Kernel);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        (readings.IsSummary ? SummarySection.Write : (Action<Utf8JsonWriter, Readings>)WriteCases)(writer, readings);
        writer.WriteEndObject();
    }

    public static Posterior Read(SpecValue json, Hyperparameters[] own, InputTransform inputs, ILikelihood likelihood)
    {
        (var fields, ModelForm form) = (new SpecObject(json, RuleFormat.JointKeys), own[0].Form);
        var prior = new PriorCovariance(own, fields.Required("unit").Positive())
        {
            Inputs = inputs,
            Levels = ReadCovariance(fields.Required("levels"), form.Alternatives),
            Processes = [.. fields.Required("processes").Items().Select(item => ReadProcess(item, form))],
            Amplitude = ReadNamed(fields.Required("amplitude"), form.Shape.Coefficients),
        };
        Readings readings =
            fields["summary"] is { } summary ? SummarySection.Read(summary, form) : ReadCases(fields.Required("cases"), form);
        return new Posterior(prior, likelihood, [readings], Environment.ProcessorCount);
    }

    private static void WriteCases(Utf8JsonWriter writer, Readings readings)
    {
        writer.WriteStartArray("cases");
        foreach ((int first, int size, double[] noise) in readings.Blocks)
        {
            writer.WriteStartObject();
            WriteNumbers(writer, "x", readings.Sites.PointAt(first));
            WriteNumbers(writer, "alternatives", [.. readings.Sites.Block.Alternatives.Slice(first, size)]);
            WriteNumbers(writer, "values", readings.Values.Skip(first).Take(size));
            WriteCovariance(writer, "noise", noise, size);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static SharedProcess ReadProcess(SpecValue json, ModelForm form)
    {
        var fields = new SpecObject(json, RuleFormat.ProcessKeys);
        return new SharedProcess(
            ReadCovariance(fields.Required("between"), form.Alternatives),
            ReadNamed(fields.Required("kernel"), form.KernelParameters));
    }

    private static Readings ReadCases(SpecValue json, ModelForm form)
    {
        var sites = new SiteList(form.Dimension);
        (List<double> values, List<ErrorBlock> blocks) = ([], []);
        foreach (SpecValue item in json.Items())
        {
            var fields = new SpecObject(item, RuleFormat.CaseKeys);
            double[] x = ReadPoint(item, fields.Required("x"), form);
            int[] alternatives = [.. fields.Required("alternatives").Items().Select(each => ReadIndex(each, form.Alternatives))];
            if (alternatives is [] || alternatives.Distinct().Count() < alternatives.Length)
            {
                throw fields.Required("alternatives").Expected("one or more different alternatives");
            }

            blocks.Add(new(sites.Count, alternatives.Length, ReadCovariance(fields.Required("noise"), alternatives.Length)));
            values.AddRange(ReadNumbers(fields.Required("values"), alternatives.Length));
            Array.ForEach(alternatives, alternative => sites.Add(alternative, x));
        }

        return sites.Count <= Limits.RuleRows
            ? new Readings(sites, [.. values], blocks)
            : throw json.Expected($"at most {Limits.RuleRows} values");
    }
}
