using System.Text.Json;
using Ikg.Failures;
using Ikg.Posteriors;
using Ikg.Specs;
using static Ikg.Specs.OptionalFields;

namespace Ikg.Rules;

/// <summary>What a rule's file holds besides its belief. Every key is optional, and format 1 has none of them.</summary>
internal static class TrustSection
{
    public static void Write(Utf8JsonWriter writer, DecisionRule rule)
    {
        if (rule.Availability.Failures is { } failures)
        {
            FailureSection.Write(writer, failures, rule.Form);
        }

        writer.WriteNumber("doubt", rule.Trust.Doubt.Value);
        WriteNumber(writer, "rateMargin", rule.View.Margin > 0 ? rule.View.Margin : null);
        WriteList(writer, "kernels", rule.Kernels, each =>
        {
            writer.WriteStartObject();
            writer.WriteString("name", each.Kernel);
            writer.WriteNumber("deficit", each.Deficit);
            writer.WriteEndObject();
        });
        WriteList(writer, "warnings", rule.Warnings, writer.WriteStringValue);
        rule.Mix.Write(writer);
    }

    public static DecisionRule Read(SpecObject root, Belief belief)
    {
        var plain = new DecisionRule(belief);
        string[]? warnings = root["warnings"]?.Names();
        return new DecisionRule(belief)
        {
            Availability =
                new Availability(belief.Form, root["failures"] is { } json ? FailureSection.Read(json, belief.Form) : null),
            Mix = CaseMix.Read(root["quantiles"], belief.Form.Problem),
            View = plain.View with { Margin = root["rateMargin"]?.Positive() ?? 0 },
            Trust = new Trust(new(root["doubt"]?.Positive() ?? 1), warnings is null ? plain.Trust.Warnings : new(warnings)),
            Kernels = root["kernels"]?.Items() is [_, ..] kernels ? [.. kernels.Select(ReadKernel)] : plain.Kernels,
        };
    }

    private static KernelEvidence ReadKernel(SpecValue json)
    {
        var fields = new SpecObject(json, RuleFormat.KernelKeys);
        return new KernelEvidence(fields.Required("name").Name(), fields.Required("deficit").Number());
    }
}
