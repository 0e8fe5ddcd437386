using System.Text.Json;
using Ikg.Failures;
using Ikg.Priors;
using Ikg.Specs;
using static Ikg.Rules.RuleFields;
using static Ikg.Specs.OptionalFields;

namespace Ikg.Rules;

/// <summary>The part of a rule's file that says where each alternative fails.</summary>
internal static class FailureSection
{
    public static void Write(Utf8JsonWriter writer, FailureModel failures, ModelForm form)
    {
        writer.WriteStartObject("failures");
        writer.WriteBoolean("common", failures.IsCommon);
        WriteList(writer, "surfaces", failures.Surfaces, surface => WriteSurface(writer, surface, form));
        writer.WriteEndObject();
    }

    public static FailureModel Read(SpecValue json, ModelForm form)
    {
        var fields = new SpecObject(json, RuleFormat.FailureKeys);
        SpecValue list = fields.Required("surfaces");
        FailureSurface?[] surfaces =
            [.. list.Items().Select(item => item.Kind == JsonValueKind.Null ? null : ReadSurface(item, form))];
        return surfaces.Length == form.Alternatives
            ? new FailureModel(surfaces, fields.Required("common").Boolean())
            : throw list.Expected($"{form.Alternatives} entries, one for each alternative");
    }

    private static void WriteSurface(Utf8JsonWriter writer, FailureSurface? surface, ModelForm form)
    {
        if (surface is null)
        {
            writer.WriteNullValue();
            return;
        }

        writer.WriteStartObject();
        writer.WriteNumber("level", surface.Level);
        WriteNamed(writer, "terms", form.Quadratic.Coefficients, surface.Terms);
        WriteList(writer, "bumps", surface.Bumps, bump =>
        {
            writer.WriteStartObject();
            WriteNumbers(writer, "x", bump.Centre);
            writer.WriteNumber("radius", bump.Radius);
            writer.WriteNumber("height", bump.Height);
            writer.WriteEndObject();
        });
        writer.WriteNumber("deviation", surface.Deviation);
        writer.WriteEndObject();
    }

    private static FailureSurface ReadSurface(SpecValue json, ModelForm form)
    {
        var fields = new SpecObject(json, RuleFormat.SurfaceKeys);
        return new FailureSurface(
            fields.Required("level").Number(),
            ReadNamed(fields.Required("terms"), form.Quadratic.Coefficients),
            [.. fields.Required("bumps").Items().Select(item => ReadBump(item, form))],
            fields.Required("deviation").Positive());
    }

    private static RadialBasis ReadBump(SpecValue json, ModelForm form)
    {
        var fields = new SpecObject(json, RuleFormat.BumpKeys);
        return new RadialBasis(
            ReadPoint(json, fields.Required("x"), form), fields.Required("radius").Positive(), fields.Required(
                "height").Number());
    }
}
