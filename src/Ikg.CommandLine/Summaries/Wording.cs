using System.Globalization;

namespace Ikg.CommandLine.Summaries;

/// <summary>Numbers and counts as a sentence has them.</summary>
internal static class Wording
{
    private const int MostListed = 10;

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as <c>trials 3, 4, 9</c>.</summary>
    public static string Numbers(string noun, IReadOnlyList<int> numbers) =>
        $"{noun}{(numbers.Count == 1 ? "" : "s")} {string.Join(", ", numbers.Take(MostListed))}"
        + (numbers.Count > MostListed ? $" and {numbers.Count - MostListed} more" : "");

    public static string Progress(StudyStatus status) =>
        $"{Count(status.Samples, "sample")}, {status.Pending} pending, {status.Failed} failed"
        + (status.Cancelled > 0 ? $", {status.Cancelled} cancelled" : "")
        + (status.Retracted > 0 ? $", {status.Retracted} retracted" : "");

    /// <summary>A number to a few significant digits, with an exponent only if it is very large or small.</summary>
    public static string Figure(double value, int digits = 3) =>
        Rounded(value, Math.Abs(value) is >= 1 and < 1e12 ? Math.Max(digits, (int)Math.Log10(Math.Abs(value)) + 1) : digits)
            .ToString(CultureInfo.InvariantCulture);

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Which of several kernels won, and by how much.</summary>
    public static string KernelChoice(IReadOnlyList<KernelEvidence> kernels) =>
        $"Kernel: {kernels[0].Kernel}, ahead in log evidence of "
        + string.Join(
        ", ", kernels.Skip(1).Select(each => $"{each.Kernel} by {Math.Round(each.Deficit, each.Deficit < 10 ? 1 : 0)}"))
        + ".";
}
