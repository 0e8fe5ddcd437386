using System.Buffers;
using System.Security.Cryptography;
using System.Text.Json;
using Ikg.Fitting;
using Ikg.Observations;
using Ikg.Priors;
using Ikg.Specs;

namespace Ikg.Rules;

/// <summary>
/// What took long to find of a study's rule, as a hash and then JSON. It is no part of the study's format: one that is stale,
/// damaged or of another edition is ignored.
/// </summary>
internal static class KeptFit
{
    /// <summary>Raise it when the layout or the way of fitting changes.</summary>
    private const int Edition = 2;

    private static readonly string[] Keys = [.. RuleFormat.RootKeys, "parameters", "setAside", "summaries", "cost"];

    public static byte[] Write(DecisionRule rule, string state)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            TrustSection.Write(writer, rule);
            writer.WriteNumber("cost", rule.EstimateOpportunityCost());
            RuleFields.WriteNumbers(writer, "setAside", rule.Fit!.SetAside.Select(trial => (double)trial.Number));
            RuleFields.WriteNumbers(writer, "parameters", rule.Fit.Parameters.ToNumbers());
            Readings[] blocks = [.. rule.Posterior.Blocks.Select(block => block.Readings)];
            OptionalFields.WriteList(writer, "summaries", blocks, readings =>
            {
                writer.WriteStartObject();
                if (readings.IsSummary)
                {
                    SummarySection.Write(writer, readings);
                }

                writer.WriteEndObject();
            });
            writer.WriteEndObject();
        }

        return [.. Hash(state, buffer.WrittenSpan), .. buffer.WrittenSpan];
    }

    /// <param name="kept">What <see cref="Write"/> gave.</param>
    /// <param name="state">Names the study's state now.</param>
    /// <param name="form">The problem's model.</param>
    /// <param name="evidence">The results, on the model's scale.</param>
    /// <param name="threads">The most threads to use.</param>
    public static DecisionRule? Read(byte[] kept, string state, ModelForm form, Trial[] evidence, int threads)
    {
        const int Start = SHA256.HashSizeInBytes;
        if (kept.Length < Start || !kept.AsSpan(0, Start).SequenceEqual(Hash(state, kept.AsSpan(Start))))
        {
            return null;
        }

        using var document = JsonDocument.Parse(kept.AsMemory(Start));
        var root = new SpecObject(new SpecValue(document.RootElement, "$"), Keys);
        static double[] Numbers(SpecValue list) => [.. list.Items().Select(item => item.Number())];
        Readings? Summary(SpecValue item) =>
            new SpecObject(item, ["summary"])["summary"] is { } summary ? SummarySection.Read(summary, form) : null;
        var fit = ModelFit.Restore(
            form,
            evidence,
            [.. Numbers(root.Required("setAside")).Select(number => (int)number)],
            ModelParameters.FromNumbers(Numbers(root.Required("parameters")), form)!,
            [.. root.Required("summaries").Items().Select(Summary)],
            threads);
        DecisionRule stored = TrustSection.Read(root, fit.Posterior);
        return new DecisionRule(fit.Posterior)
        {
            Fit = fit,
            Availability = stored.Availability,
            View = stored.View,
            Trust = stored.Trust,
            Kernels = stored.Kernels,
            KnownCost = root.Required("cost").Number(),
        };
    }

    private static byte[] Hash(string state, ReadOnlySpan<byte> json) => HMACSHA256.HashData(
        System.Text.Encoding.UTF8.GetBytes($"{Edition} {state}"), json);
}
