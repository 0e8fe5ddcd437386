using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Ikg.CommandLine.Results;

/// <summary>
/// The key of a row of old data: <c>DIGEST#COUNT~LABEL@BATCH</c>, with no <c>~</c> where there is no label. Two processes that
/// tell one file at once make the same keys, so it counts once. Studies keep these keys, so their form must never change.
/// </summary>
internal static class OldDataKey
{
    private const int DigestLength = 32;

    /// <summary>The key of the <paramref name="count"/>th of equal rows.</summary>
    public static string Of(OldRow row, int count, string? batch) =>
        $"{Digest(row.Observation)}#{count}{(row.Label.Text is "" ? "" : "~")}{row.Label.Text}@{batch}";

    public static bool IsOfBatch(Trial trial, string? batch) =>
        trial.Key?.Split('@', 2) is [{ Length: > DigestLength }, string name] && name == (batch ?? "");

    public static RowLabel LabelOf(Trial trial) =>
        trial.Key?.Split('@', 2)[0].Split('~', 2) is [_, string label] ? new RowLabel(label) : RowLabel.None;

    private static string Digest(Observation row)
    {
        ReadOnlySpan<double> numbers = [row.Alternative, .. row.X, row.Result.Value];
        Span<byte> bytes = stackalloc byte[numbers.Length * sizeof(double)];
        for (int i = 0; i < numbers.Length; i++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes[(i * sizeof(double))..], numbers[i]);
        }

        return Convert.ToHexStringLower(SHA256.HashData(bytes), 0, DigestLength / 2);
    }
}
