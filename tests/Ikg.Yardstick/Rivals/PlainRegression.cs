using Ikg.Experiments;
using Ikg.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Ikg.Yardstick.Rivals;

/// <summary>Two textbook regressions of a plain design's contrasts. They share no model with the engine.</summary>
internal static class PlainRegression
{
    private const int ScoredPoints = 4000;

    private static MatrixBuilder<double> Build => Matrix<double>.Build;

    /// <summary>The opportunity costs of a quadratic ridge regression and of a Gaussian process, from the same samples.</summary>
    public static async Task<(double Quadratic, double Process)> CostsAsync(Exercise exercise, RuleScorer scorer, int seed)
    {
        PlainDesign design = await PlainDesign.RunAsync(exercise, seed);
        IReadOnlyList<int> scored = Enumerable.Range(0, scorer.Points.Count).ToArray().Evenly(ScoredPoints);
        double[][] Inputs(IEnumerable<double[]> points) => [.. points.Select(x => Scaled(exercise.Problem, x))];
        (double[][] seen, double[][] unseen) = (Inputs(design.Points), Inputs(scored.Select(scorer.Points.PointAt)));
        Matrix<double> contrasts = Build.DenseOfRowArrays(design.Contrasts);
        double Cost(Matrix<double> means) =>
            scored.Select((point, i) => scorer.LossAt(point, means.Row(i).MaximumIndex())).Average();
        return (Cost(Quadratic(seen, contrasts, unseen)), Cost(Process(seen, contrasts, unseen)));
    }

    /// <summary>Each number within ±½, and an indicator for each level.</summary>
    private static double[] Scaled(Problem problem, double[] x) =>
    [
        .. problem.Covariates.SelectMany((covariate, j) => covariate.Levels.Select((_, level) => x[j] == level ? 1.0 : 0)
            .DefaultIfEmpty(((covariate.Position(x[j]) - covariate.Position(covariate.Min)) / covariate.Extent) - 0.5)),
    ];

    /// <summary>The penalty is the one with the least leave-one-out error. The constant is next to unpenalised.</summary>
    private static Matrix<double> Quadratic(double[][] seen, Matrix<double> y, double[][] unseen)
    {
        static Matrix<double> Terms(double[][] points) => Build.DenseOfRows(
            points.Select(u => u.SelectMany((first, j) => u.Skip(j).Select(second => first * second)).Concat(u).Append(100)));
        Matrix<double> terms = Terms(seen), gram = terms.TransposeAndMultiply(terms);
        Matrix<double> best = Enumerable.Range(0, 13)
            .Select(k => (gram + Build.DenseDiagonal(seen.Length, Math.Pow(10, (k / 2.0) - 4))).Inverse())
            .MinBy(inverse => (inverse * y).RowNorms(2).PointwiseDivide(inverse.Diagonal()).L2Norm())!;
        return Terms(unseen) * terms.TransposeThisAndMultiply(best * y);
    }

    /// <summary>Matérn 5/2 with a length for each input, and one noise, by maximum likelihood.</summary>
    private static Matrix<double> Process(double[][] seen, Matrix<double> y, double[][] unseen)
    {
        (int n, int d) = (seen.Length, seen[0].Length);
        Vector<double> means = y.ColumnSums() / n;
        Matrix<double> centred = y.MapIndexed((_, a, value) => value - means[a], Zeros.Include);
        Vector<double> deviations = (centred.ColumnNorms(2) / Math.Sqrt(n)) + 1e-300;
        Matrix<double> z = centred.MapIndexed((_, a, value) => value / deviations[a]);

        // The logarithms of the lengths, the variance and the noise.
        double[] fitted = [.. new double[d + 1], Math.Log(0.1)];
        QuasiNewton.Minimize(Loss, fitted, evaluations: 60, tolerance: 1e-3);
        Matrix<double> weights = Factor(fitted).Solve(z);
        return (Covariance(fitted, unseen, seen) * weights)
            .MapIndexed((_, a, value) => means[a] + (deviations[a] * value), Zeros.Include);

        Cholesky<double> Factor(double[] logs) =>
            (Covariance(logs, seen, seen) + Build.DenseDiagonal(n, Math.Exp(logs[d + 1]) + 1e-6)).Cholesky();

        double Loss(ReadOnlySpan<double> at, Span<double> gradient)
        {
            double[] logs = [.. at], rates = Rates(logs, d);
            if (logs.Any(log => Math.Abs(log) > 11))
            {
                return double.PositiveInfinity;
            }

            Cholesky<double> factor = Factor(logs);
            Matrix<double> solved = factor.Solve(z);
            Matrix<double> slopes =
                0.5 * ((z.ColumnCount * factor.Solve(Build.DenseIdentity(n))) - solved.TransposeAndMultiply(solved));
            gradient.Clear();
            gradient[d + 1] = slopes.Trace() * Math.Exp(logs[d + 1]);
            foreach ((int i, int k, double slope) in slopes.EnumerateIndexed())
            {
                double s = Distance(rates, seen[i], seen[k]), decay = slope * Math.Exp(logs[d] - s);
                gradient[d] += decay * (1 + s + (s * s / 3));
                for (int j = 0; j < d; j++)
                {
                    double step = rates[j] * (seen[i][j] - seen[k][j]);
                    gradient[j] += decay * (1 + s) / 3 * step * step;
                }
            }

            return 0.5 * (solved.PointwiseMultiply(z).ColumnSums().Sum() + (z.ColumnCount * factor.DeterminantLn));
        }
    }

    private static Matrix<double> Covariance(double[] logs, double[][] rows, double[][] columns)
    {
        double[] rates = Rates(logs, rows[0].Length);
        return Build.Dense(rows.Length, columns.Length, (i, k) =>
            Distance(rates, rows[i], columns[k]) is var s ? Math.Exp(logs[rates.Length] - s) * (1 + s + (s * s / 3)) : 0);
    }

    private static double[] Rates(double[] logs, int count) => [.. logs.Take(count).Select(log => Math.Sqrt(5) / Math.Exp(log))];

    private static double Distance(double[] rates, double[] x, double[] y)
    {
        double squares = 0;
        for (int j = 0; j < x.Length; j++)
        {
            squares += rates[j] * rates[j] * (x[j] - y[j]) * (x[j] - y[j]);
        }

        return Math.Sqrt(squares);
    }
}
