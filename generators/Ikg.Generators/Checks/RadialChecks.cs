using Ikg.Generators.Diagnostics;

namespace Ikg.Generators.Checks;

/// <summary>
/// Checks a correlation on a line: what fails there fails in every dimension, whichever the author has in mind.
/// </summary>
internal static class RadialChecks
{
    private const double Tolerance = 1e-6;
    private const int GridPoints = 24;

    private static readonly double[] _spacings = [0.05, 0.13, 0.3, 0.7, 1.7];

    public static Finding? Find(Interpreter kernel)
    {
        if (kernel.Correlation(0) is not { } atZero)
        {
            return null;
        }

        if (!(Math.Abs(atZero - 1) <= Tolerance))
        {
            return new(FormulaDiagnostics.NotOneAtZero, $"{atZero:G6}");
        }

        foreach (double spacing in _spacings)
        {
            double?[] values = [.. Enumerable.Range(0, GridPoints).Select(i => kernel.Correlation(i * spacing))];
            var gram = new GramMatrix(GridPoints, (i, j) => values[Math.Abs(i - j)]);
            if (gram.IsFinite && !gram.IsPositiveSemiDefinite)
            {
                return new(
                    FormulaDiagnostics.NotPositiveSemiDefinite, $"{GridPoints} points in a line, {spacing} length scales apart");
            }
        }

        return Inconsistency(kernel) is { } evidence ? new(FormulaDiagnostics.NotConsistent, evidence) : null;
    }

    private static FormattableString? Inconsistency(Interpreter kernel)
    {
        double previous = 1;
        for (double r = 0.01; r < 100 && kernel.Correlation(r) is { } value; r *= 1.03)
        {
            // A value that has faded away may underflow, or be cut off, to 0.
            if (value < -Tolerance || (value == 0 && previous > 1e-15))
            {
                return $"is not positive at r = {r:G3}";
            }

            if (value > previous + Tolerance)
            {
                return $"increases at r = {r:G3}";
            }

            previous = value;
        }

        return kernel.Correlation(1e150) is > 0.01 and double far ? (FormattableString)$"tends to {far:G3}" : null;
    }
}
