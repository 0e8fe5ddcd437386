using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Ikg.CommandLine.Results;

/// <summary>
/// Keys old data by what each row says and by how often the file has said it. So a file counts once however it is saved,
/// sorted or extended, while equal rows within it all count. Studies keep these keys, so their form must never change.
/// </summary>
/// <param name="trials">The study's trials.</param>
/// <param name="batch">Rows are compared only with those told under the same name.</param>
internal sealed class OldDataKeys(IReadOnlyList<Trial> trials, string? batch)
{
    /// <summary>Bounds the search for a rounded row's original, which is among the nearest if it is anywhere.</summary>
    private const int MostCandidates = 256;

    private const int DigestLength = 32;

    public IEnumerable<Observation> Assign(List<Observation> rows)
    {
        Dictionary<string, int> seen = [];
        string[] keys =
            [.. rows.Select(Digest).Select(digest => $"{digest}#{seen[digest] = seen.GetValueOrDefault(digest) + 1}@{batch}")];
        Trial[] earlier = [.. trials.Where(IsOfBatch)];
        HashSet<string> stored = [.. earlier.Select(trial => trial.Key!)], claimed = [.. keys];

        // What is left on both sides may still be the same rows, rounded by a spreadsheet.
        Original[] originals =
        [
            .. earlier.Where(trial => !claimed.Contains(trial.Key!))
                .GroupBy(trial => trial.Key![..DigestLength])
                .Select(equal => (Row: equal.First(), Keys: new Queue<string>(equal.Select(trial => trial.Key!))))
                .Select(equal => new Original(equal.Row.Alternative, [.. equal.Row.X, equal.Row.Result!.Value.Value], equal.Keys))
                .OrderBy(original => Size(original.Numbers)),
        ];
        double[] sizes = [.. originals.Select(original => Size(original.Numbers))];
        return rows.Zip(keys, (row, key) =>
        {
            string? rounded = originals.Length == 0 || stored.Contains(key) ? null : Claim(row, originals, sizes);
            return Observation.At(row.Alternative, row.X.AsSpan(), row.Result, rounded ?? key) with { Source = row.Source };
        });
    }

    private bool IsOfBatch(Trial trial) =>
        trial.Key?.Split('@', 2) is [{ Length: > DigestLength }, string name] && name == (batch ?? "");

    private static double Size(double[] numbers) => numbers.Sum(Math.Abs);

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

    private static string? Claim(Observation row, Original[] originals, double[] sizes)
    {
        double[] numbers = [.. row.X, row.Result.Value], errors = [.. numbers.Select(Rounding.Error)];
        double size = Size(numbers), reach = errors.Sum() + (1e-14 * size);
        int centre = Array.BinarySearch(sizes, size) is var found && found < 0 ? ~found : found;
        for (int step = 0; step < MostCandidates; step++)
        {
            int index = centre + (step % 2 == 0 ? step / 2 : ~(step / 2));
            if ((uint)index < sizes.Length && Math.Abs(sizes[index] - size) <= reach
                && originals[index] is { Keys.Count: > 0 } original && original.Alternative == row.Alternative
                && Enumerable.Range(0, numbers.Length).All(i => Math.Abs(numbers[i] - original.Numbers[i]) <= errors[i]))
            {
                return original.Keys.Dequeue();
            }
        }

        return null;
    }

    /// <summary>Equal stored rows, as covariates and then value, with the keys that no row has claimed yet.</summary>
    private sealed record Original(int Alternative, double[] Numbers, Queue<string> Keys);
}
