namespace Ikg.Checks;

/// <summary>A stored rule asks an eligibility again for every choice, so it must answer everywhere, and always alike.</summary>
internal static class EligibilityChecks
{
    private const int Points = 64, DefaultDimension = 8;

    public static IEnumerable<NamedCheck> Of(IEligibility eligibility, ConformanceOptions options)
    {
        IReadOnlyList<CovariateRange> ranges =
            options.Ranges ?? [.. Enumerable.Repeat(new CovariateRange(0, 1, IsDiscrete: false), DefaultDimension)];
        yield return new NamedCheck("steady answers", () => RequireSteady(eligibility, ranges, options.Alternatives ?? 2));
    }

    private static void RequireSteady(IEligibility eligibility, IReadOnlyList<CovariateRange> ranges, int alternatives)
    {
        var random = new SeededRandom(1);
        double Draw(CovariateRange range, int point)
        {
            double value = double.Lerp(range.Min, range.Max, point < 2 ? point : random.NextDouble());
            return range.IsDiscrete ? Math.Round(value) : value;
        }

        (int Alternative, double[] X)[] cases =
        [
            .. from point in Enumerable.Range(0, Points)
               let x = ranges.Select(range => Draw(range, point)).ToArray()
               from alternative in Enumerable.Range(0, alternatives)
               select (alternative, x),
        ];
        bool[] first = [.. cases.Select(each => eligibility.IsAllowed(each.Alternative, each.X))];
        foreach (((int alternative, double[] x), bool answer) in cases.Zip(first).Reverse())
        {
            if (eligibility.IsAllowed(alternative, x) != answer)
            {
                throw new IkgInputException($"It changed its answer for alternative {alternative} at one and the same point.");
            }
        }
    }
}
