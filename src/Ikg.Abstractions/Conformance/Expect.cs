namespace Ikg.Checks;

/// <summary>The comparisons that the checks are made of.</summary>
internal static class Expect
{
    /// <summary>Generated code reorders sums and has its own exp, so it agrees with scalar code only to rounding.</summary>
    private const double ValueTolerance = 1e-10;
    private const double SlopeTolerance = 1e-5;
    private const double RoundingError = 4e-15;

    /// <summary>A slope below this is a square away from underflow, so the chain rule may lose it.</summary>
    private const double NegligibleSlope = 1e-150;

    public static void That(bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new IkgInputException(FormattableString.Invariant(otherwise));
        }
    }

    /// <summary>Whether two values agree to rounding, where <paramref name="scale"/> is the size of such values.</summary>
    public static bool Agree(double actual, double expected, double scale) =>
        actual.Equals(expected) || Math.Abs(actual - expected) <= (ValueTolerance * scale) + 1e-300;

    /// <summary>Whether a formula gives a finite value, and does not throw.</summary>
    public static bool IsDefined(Func<double> value) =>
        new NamedCheck("", () => That(double.IsFinite(value()), $"")).Run() is null;

    public static double Scale(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>Compares a result with the scalar method's, and sees that the slot after it was left alone.</summary>
    public static void SameValues(
        string method, double[] actual, double[] expected, Func<int, string> place, double? scale = null)
    {
        double size = scale ?? Scale(expected);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!Agree(actual[i], expected[i], size))
            {
                That(false, $"{method} gives {actual[i]} where the scalar method gives {expected[i]}, at {place(i)}.");
            }
        }

        That(actual[expected.Length] == TestRegion.Filler, $"{method} writes past the end of {expected.Length} results.");
    }

    /// <summary>Compares the slope of a sum of terms along one coordinate with differences.</summary>
    /// <remarks>
    /// No one step suits every formula, and at a kink or a bound only one side does. A true derivative agrees with one of
    /// the tries; a wrong one agrees with none.
    /// </remarks>
    public static void Slope(string what, double slope, double[] at, int index, double unit, Func<double[], double[]> terms)
    {
        double[] here = terms(at);
        double size = here.Sum(Math.Abs), first = double.NaN;
        for (double step = 1e-4 * unit; step > 5e-9 * unit; step /= 10)
        {
            double[] above = [.. at], below = [.. at];
            double up = (above[index] += step) - at[index], down = at[index] - (below[index] -= step);
            double rise = terms(above).Sum() - here.Sum(), fall = here.Sum() - terms(below).Sum();
            double[] estimates = [(rise + fall) / (up + down), rise / up, fall / down];
            double allowed = (SlopeTolerance * Math.Abs(slope)) + (RoundingError * size / step) + NegligibleSlope;
            if (double.IsFinite(slope) && estimates.Any(estimate => Math.Abs(estimate - slope) <= allowed))
            {
                return;
            }

            first = double.IsNaN(first) ? estimates[0] : first;
        }

        That(false, $"The derivative in {what} is {slope:G6}, but differences give {first:G6}.");
    }

    /// <summary>The first calls may allocate while the runtime warms up, so one clean call of several is enough.</summary>
    public static void NoAllocation(Action calls)
    {
        long fewest = long.MaxValue;
        for (int attempt = 0; attempt < 4 && fewest > 0; attempt++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            calls();
            fewest = Math.Min(fewest, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        That(fewest == 0, $"One call of each block and gradient method allocates {fewest} bytes.");
    }
}
