using System.Numerics.Tensors;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// Covariates often move every alternative together, by far more than the alternatives differ. Fitting that once, as a
/// quadratic in the prior mean, leaves each Gaussian process only the differences to learn.
/// </summary>
internal static class SharedTrend
{
    /// <summary>The share of the results' variation that the trend must predict, for alternatives left out of its fit.</summary>
    private const double Convincing = 0.6;

    /// <summary>The trend's coefficients by least squares, or zeros unless the alternatives clearly share one.</summary>
    public static double[] Fit(ModelForm form, Hyperparameters stated, PooledResults[] results)
    {
        int terms = form.Trend.Count;
        if (terms == 0 || results.Sum(pool => pool.Rows.Count) < (3 * terms) + results.Length)
        {
            return new double[terms];
        }

        NormalEquations[] own = [.. results.Select((pool, alternative) => NormalEquations.Of(form, stated, alternative, pool))];
        NormalEquations all = own.Aggregate((sum, next) => sum.Plus(next, 1));
        double unexplained = own.Sum(part => part.SquaredError(all.Plus(part, -1).Solve()));
        return unexplained < (1 - Convincing) * all.Squares ? all.Solve() : new double[terms];
    }

    /// <summary>XᵀX, Xᵀy and yᵀy, with each alternative's terms and results taken about their own means.</summary>
    private sealed record NormalEquations(double[] Gram, double[] Moments, double Squares)
    {
        /// <summary>Keeps the coefficient of a term that the data do not vary at 0.</summary>
        private const double Ridge = 0.01;

        public static NormalEquations Of(ModelForm form, Hyperparameters stated, int alternative, PooledResults results)
        {
            int terms = form.Trend.Count, count = results.Rows.Count;
            double[] rows = new double[(terms + 1) * AlignedBuffer.Pad(count)];
            int width = form.Trend.Expand(results.Locations.Block, rows);
            Span<double> Row(int term) => rows.AsSpan(term * width, count);
            form.Mean.At(stated, alternative, results.Locations.Block, Row(terms));
            TensorPrimitives.Subtract([.. results.Rows.Select(row => row.Mean)], Row(terms), Row(terms));
            for (int t = 0; t <= terms && count > 0; t++)
            {
                TensorPrimitives.Subtract(Row(t), Row(t).ToArray().Average(), Row(t));
            }

            return new(
                [.. Enumerable.Range(0, terms * terms).Select(entry => Dense.Dot(Row(entry / terms), Row(entry % terms)))],
                [.. Enumerable.Range(0, terms).Select(t => Dense.Dot(Row(t), Row(terms)))],
                Dense.Dot(Row(terms), Row(terms)));
        }

        public NormalEquations Plus(NormalEquations other, double sign) => new(
            [.. Gram.Zip(other.Gram, (left, right) => left + (sign * right))],
            [.. Moments.Zip(other.Moments, (left, right) => left + (sign * right))],
            Squares + (sign * other.Squares));

        public double[] Solve()
        {
            int terms = Moments.Length;
            var factor = new CholeskyFactor();
            for (int t = 0; t < terms; t++)
            {
                double[] row = Gram[(t * terms)..((t + 1) * terms)];
                if (!factor.TryAppend(row, row[t] + Ridge, out double _))
                {
                    return new double[terms];
                }
            }

            double[] solution = [.. Moments, .. new double[AlignedBuffer.Line]];
            factor.SolveLower(solution);
            factor.SolveUpper(solution);
            return solution[..terms];
        }

        public double SquaredError(double[] coefficients) => Squares - (2 * Dense.Dot(coefficients, Moments))
            + coefficients.Select((value, t) => value * Dense.Dot(coefficients, Gram.AsSpan(t * coefficients.Length))).Sum();
    }
}
