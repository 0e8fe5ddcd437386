using System.Buffers.Binary;
using System.Text.Json;
using Ikg.Observations;
using Ikg.Priors;
using Ikg.Specs;
using static Ikg.Rules.RuleFields;

namespace Ikg.Rules;

/// <summary>
/// The part of a rule's file that stands for many results. Its covariance is too large to spell out, so it is binary.
/// </summary>
internal static class SummarySection
{
    private const int MostRows = 4096;

    public static void Write(Utf8JsonWriter writer, Readings summary)
    {
        int count = summary.Values.Length;
        byte[] lower = new byte[sizeof(double) * count * (count + 1) / 2];
        foreach ((int entry, (int row, int column)) in Triangle(count).Index())
        {
            BinaryPrimitives.WriteDoubleLittleEndian(lower.AsSpan(sizeof(double) * entry), summary.Blocks[0][row, column]);
        }

        writer.WriteStartObject("summary");
        WriteNumbers(writer, "x", Enumerable.Range(0, count).SelectMany(summary.Sites.PointAt));
        WriteNumbers(writer, "alternatives", [.. summary.Sites.Block.Alternatives]);
        WriteNumbers(writer, "values", summary.Values);
        writer.WriteBase64String("noise", lower);
        writer.WriteEndObject();
    }

    public static Readings Read(SpecValue json, ModelForm form)
    {
        var fields = new SpecObject(json, RuleFormat.CaseKeys);
        int[] alternatives = [.. fields.Required("alternatives").Items().Select(each => ReadIndex(each, form.Alternatives))];
        int count = alternatives.Length <= MostRows ? alternatives.Length : throw json.Expected($"at most {MostRows} values");
        var sites = new SiteList(form.Dimension);
        foreach ((int a, double[] x) in alternatives.Zip(
            ReadNumbers(fields.Required("x"), count * form.Dimension).Chunk(form.Dimension)))
        {
            sites.Add(a, Checked(json, x, form));
        }

        double[] values = ReadNumbers(fields.Required("values"), count);
        var errors = new ErrorBlock(0, count, ReadNoise(fields.Required("noise"), count));
        return new Readings(sites, values, [errors]) { IsSummary = true };
    }

    private static double[] ReadNoise(SpecValue json, int count)
    {
        IkgInputException Fault() => json.Expected($"a covariance's lower triangle of {count} rows, as base64 of doubles");
        if (json.Kind != JsonValueKind.String || !json.Json.TryGetBytesFromBase64(out byte[]? lower)
            || lower.Length != sizeof(double) * count * (count + 1) / 2)
        {
            throw Fault();
        }

        double[] matrix = new double[count * count];
        foreach ((int entry, (int row, int column)) in Triangle(count).Index())
        {
            double value = BinaryPrimitives.ReadDoubleLittleEndian(lower.AsSpan(sizeof(double) * entry));
            matrix[(row * count) + column] = matrix[(column * count) + row] =
                double.IsFinite(value) && (row != column || value >= 0) ? value : throw Fault();
        }

        return matrix;
    }

    private static IEnumerable<(int Row, int Column)> Triangle(int count) =>
        Enumerable.Range(0, count).SelectMany(row => Enumerable.Range(0, row + 1), (row, column) => (row, column));
}
