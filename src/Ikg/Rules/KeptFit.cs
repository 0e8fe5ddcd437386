using System.Buffers;
using System.Security.Cryptography;
using System.Text.Json;
using Ikg.Fitting;
using Ikg.Likelihoods;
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
    private const int Edition = 1;

    private static readonly string[] Keys = [.. RuleFormat.RootKeys, "fits", "setAside", "summaries", "cost"];

    public static byte[] Write(DecisionRule rule, string state)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            TrustSection.Write(writer, rule);
            writer.WriteNumber("cost", rule.EstimateOpportunityCost());
            RuleFields.WriteNumbers(writer, "setAside", rule.Fit!.SetAside.Select(trial => (double)trial.Number));
            OptionalFields.WriteList(writer, "fits", rule.Fit.Kernels.Where(fit => double.IsFinite(fit.Loss)), fit =>
            {
                writer.WriteStartArray();
                Array.ForEach([fit.Parameters.Form.Place, fit.Loss, .. fit.Parameters.Values], writer.WriteNumberValue);
                writer.WriteEndArray();
            });
            OptionalFields.WriteList(writer, "summaries", rule.Belief.Summaries, summary =>
            {
                writer.WriteStartObject();
                if (summary is not null)
                {
                    SummarySection.Write(writer, summary);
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
    public static DecisionRule? Read(byte[] kept, string state, ModelForm form, Trial[] evidence)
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
            [.. root.Required("fits").Items().Select(item => ToFitted(Numbers(item), form))],
            [.. root.Required("summaries").Items().Select(Summary)]);
        DecisionRule stored = TrustSection.Read(root, fit.Belief);
        return new DecisionRule(fit.Belief)
        {
            Fit = fit,
            Availability = stored.Availability,
            View = stored.View,
            Trust = stored.Trust,
            Kernels = stored.Kernels,
            KnownCost = root.Required("cost").Number(),
        };
    }

    private static Fitted ToFitted(double[] numbers, ModelForm problem)
    {
        ModelForm form = problem.Candidates[(int)numbers[0]];
        int end = 2 + (form.Alternatives * form.ParameterCount);
        Hyperparameters[] own = [.. numbers[2..end].Chunk(form.ParameterCount).Select(row => new Hyperparameters(form, row))];
        return new Fitted(new ModelParameters(own, end < numbers.Length ? numbers[end..] : null), numbers[1]);
    }

    private static byte[] Hash(string state, ReadOnlySpan<byte> json) => HMACSHA256.HashData(
        System.Text.Encoding.UTF8.GetBytes($"{Edition} {state}"), json);
}
