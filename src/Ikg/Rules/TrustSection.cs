using System.Text.Json;
using Ikg.Diagnosis;
using Ikg.Failures;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Specs;
using static Ikg.Specs.OptionalFields;

namespace Ikg.Rules;

/// <summary>What a rule's file holds besides its posterior. Every key is optional, and format 1 has none of them.</summary>
internal static class TrustSection
{
    public static void Write(Utf8JsonWriter writer, DecisionRule rule)
    {
        if (rule.Availability.Failures is { } failures)
        {
            FailureSection.Write(writer, failures, rule.Form);
        }

        writer.WriteNumber("doubt", rule.Trust.Doubt.Value);
        WriteList(writer, "jumps", rule.Trust.Jumps.Value, jump =>
        {
            writer.WriteStartObject();
            writer.WriteNumber("alternative", jump.Alternative);
            RuleFields.WriteNumbers(writer, "x", jump.X);
            RuleFields.WriteNumbers(writer, "reach", jump.Reach);
            writer.WriteNumber("low", jump.Low);
            writer.WriteNumber("high", jump.High);
            writer.WriteNumber("share", jump.Share);
            writer.WriteEndObject();
        });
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

    public static DecisionRule Read(SpecObject root, Posterior posterior)
    {
        var plain = new DecisionRule(posterior);
        string[]? warnings = root["warnings"]?.Names();
        return new DecisionRule(posterior)
        {
            Availability =
                new Availability(posterior.Form, root["failures"] is { } json ? FailureSection.Read(json, posterior.Form) : null),
            Mix = CaseMix.Read(root["quantiles"], posterior.Form.Problem),
            View = plain.View with { Margin = root["rateMargin"]?.Positive() ?? 0 },
            Trust = new Trust(
                new(root["doubt"]?.Positive() ?? 1),
                new([.. root["jumps"]?.Items().Select(jump => ReadJump(jump, posterior.Form)) ?? []]),
                warnings is null ? plain.Trust.Warnings : new(warnings)),
            Kernels = root["kernels"]?.Items() is [_, ..] kernels ? [.. kernels.Select(ReadKernel)] : plain.Kernels,
        };
    }

    private static Jump ReadJump(SpecValue json, ModelForm form)
    {
        var fields = new SpecObject(json, RuleFormat.JumpKeys);
        return new Jump(
            RuleFields.ReadIndex(fields.Required("alternative"), form.Alternatives),
            RuleFields.ReadPoint(json, fields.Required("x"), form),
            RuleFields.ReadNumbers(fields.Required("reach"), form.Dimension),
            fields.Required("low").Number(),
            fields.Required("high").Number(),
            fields["share"]?.Positive() ?? RuleFormat.FormatTwoJumpShare);
    }

    private static KernelEvidence ReadKernel(SpecValue json)
    {
        var fields = new SpecObject(json, RuleFormat.KernelKeys);
        return new KernelEvidence(fields.Required("name").Name(), fields.Required("deficit").Number());
    }
}
