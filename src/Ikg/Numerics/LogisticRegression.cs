using System.Numerics.Tensors;

namespace Ikg.Numerics;

/// <summary>The most probable log odds of an outcome, linear in some columns, under independent normal priors.</summary>
/// <param name="Coefficients">One for each column.</param>
/// <param name="LogOdds">The fit at each row.</param>
/// <param name="LogEvidence">The marginal likelihood's logarithm, by Laplace's approximation.</param>
/// <param name="Deviation">How uncertain the log odds are, on average over the rows whose outcome is in doubt.</param>
internal sealed record LogisticRegression(double[] Coefficients, double[] LogOdds, double LogEvidence, double Deviation)
{
    private const int MostSteps = 40;

    public static double Chance(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    /// <summary>log(1 + eᶻ), without overflow.</summary>
    public static double Softplus(double z) => Math.Max(z, 0) + Math.Log(1 + Math.Exp(-Math.Abs(z)));

    /// <param name="outcomes">0 or 1 for each row.</param>
    /// <param name="columns">Each column's value at every row, with the mean and deviation of its coefficient's prior.</param>
    public static LogisticRegression Fit(double[] outcomes, (double[] Values, double Mean, double Deviation)[] columns)
    {
        double[] coefficients = [.. columns.Select(column => column.Mean)], logOdds = new double[outcomes.Length];
        double[] weights = new double[outcomes.Length], work = new double[outcomes.Length];
        var factor = new CholeskyFactor();
        double loss = Loss(coefficients);
        for (int steps = 0; ; steps++)
        {
            double[] direction = Newton();
            (double reached, double[] trial) = (double.PositiveInfinity, coefficients);
            for (double step = 1; !(reached <= loss) && step > 1e-4; step /= 2)
            {
                reached = Loss(trial = [.. coefficients.Select((value, k) => value + (step * direction[k]))]);
            }

            if (!(reached < loss - 1e-4) || steps == MostSteps)
            {
                break;
            }

            (loss, coefficients) = (reached, trial);
        }

        // The curvature is in units of the prior, so the trace of its inverse is what the data left unknown.
        double learned = columns.Length - InverseTiles.Diagonal(factor).Sum();
        return new LogisticRegression(
            coefficients,
            logOdds,
            -Loss(coefficients) - (0.5 * factor.LogDeterminant()),
            Math.Sqrt(Math.Max(learned, 1e-9) / Math.Max(weights.Sum(), 1e-9)));

        double Loss(double[] at)
        {
            Array.Clear(logOdds);
            double total = 0;
            foreach ((int k, (double[] values, double mean, double deviation)) in columns.Index())
            {
                TensorPrimitives.MultiplyAdd(values, at[k], logOdds, logOdds);
                total += 0.5 * Math.Pow((at[k] - mean) / deviation, 2);
            }

            return total + logOdds.Sum(Softplus) - Dense.Dot(outcomes, logOdds);
        }

        double[] Newton()
        {
            double[] errors = [.. outcomes.Select((outcome, i) => outcome - Chance(logOdds[i]))];
            weights = [.. logOdds.Select(z => Chance(z) * Chance(-z))];
            double[] direction = new double[AlignedBuffer.Pad(columns.Length)];
            factor.Truncate(0);
            foreach ((int k, (double[] values, double mean, double deviation)) in columns.Index())
            {
                direction[k] = (deviation * Dense.Dot(values, errors)) - ((coefficients[k] - mean) / deviation);
                TensorPrimitives.Multiply(values, weights, work);
                double[] row = [.. columns.Take(k + 1).Select(each => deviation * each.Deviation * Dense.Dot(work, each.Values))];
                factor.TryAppend(row, row[k] + 1, out double _);
            }

            factor.SolveLower(direction);
            factor.SolveUpper(direction);
            return [.. columns.Select((column, k) => column.Deviation * direction[k])];
        }
    }
}
