namespace Ikg.Checks;

/// <summary>What a density's quantile function must satisfy.</summary>
internal static class DensityChecks
{
    private const int Steps = 512;

    public static IEnumerable<NamedCheck> Of(IDensity density, IReadOnlyList<CovariateRange>? ranges) =>
        from range in ranges ?? DefaultRanges(density)
        from check in new[]
        {
            Accepts(density, range),
            new("finite values", () => Finite(density, range)),
            new("quantiles rise", () => Rising(density, range)),
            new("repeatable", () => Expect.That(
                Quantiles(density, range).SequenceEqual(Quantiles(density, range)), $"The same call gives different quantiles.")),
        }
        select check;

    /// <summary>The unit interval and the smallest discrete ranges, as far as the density accepts them.</summary>
    private static IEnumerable<CovariateRange> DefaultRanges(IDensity density)
    {
        var unit = new CovariateRange(0, 1, IsDiscrete: false);
        return Enumerable.Range(1, 1000).Select(max => new CovariateRange(0, max, IsDiscrete: true)).Prepend(unit)
            .Where(range => Accepts(density, range).Run() is null)
            .Take(4)
            .DefaultIfEmpty(unit);
    }

    private static NamedCheck Accepts(IDensity density, CovariateRange range) =>
        new("settings", () => density.Quantile(0.5, range));

    private static (double Probability, double Value)[] Quantiles(IDensity density, CovariateRange range) =>
        [.. Enumerable.Range(0, Steps + 1).Select(i => (double)i / Steps).Select(p => (p, density.Quantile(p, range)))];

    /// <summary>An infinite end is fine, since the engine clamps it to the range.</summary>
    private static void Finite(IDensity density, CovariateRange range)
    {
        foreach ((double probability, double value) in Quantiles(density, range))
        {
            Expect.That(
                probability is 0 or 1 ? !double.IsNaN(value) : double.IsFinite(value),
                $"The quantile at {probability} is {value}, for the range {range.Min} to {range.Max}.");
        }
    }

    private static void Rising(IDensity density, CovariateRange range)
    {
        (double Probability, double Value)[] quantiles = Quantiles(density, range);
        foreach (((double p, double before), (double q, double after)) in quantiles.Zip(quantiles.Skip(1)))
        {
            Expect.That(
                !(after < before) || Expect.Agree(after, before, range.Upper - range.Lower),
                $"The quantile falls from {before} at {p} to {after} at {q}, for the range {range.Min} to {range.Max}.");
        }
    }
}
