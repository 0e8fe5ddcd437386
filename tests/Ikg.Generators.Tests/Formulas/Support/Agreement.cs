using Ikg.Vectors;

namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>Compares every generated method with the scalar one: values directly, and gradients with its differences.</summary>
internal sealed class Agreement
{
    private const double Untouched = 7;

    public long Values { get; private set; }

    public int Slopes { get; private set; }

    /// <summary>The slopes that differences could not judge, because a step or a kink lay within them.</summary>
    public int Unjudged { get; private set; }

    public void Check(Subject subject, int bits, int count, Random random)
    {
        using VectorWidth.Scope width = VectorWidth.Force(bits);
        double[] parameters = subject.DrawParameters(random);
        var columns = Sample.Draw(subject.Dimension, count, random);

        // Zeros and equal points are where values go wrong. Differences mean little there, but gradients must be finite.
        double[] zeros = [.. Enumerable.Range(0, subject.Dimension).Select(j => j % 2 * 0.5)];
        var awkward = new Sample(subject.Dimension, [zeros, .. columns.Points.Take(1)]);
        if (subject.Plugin is IKernel kernel)
        {
            // Angles are split only in a block with several rows and columns.
            var rows = Sample.Draw(subject.Dimension, count > 7 && subject.Dimension < 9 ? 9 : 2, random);
            CheckValues(subject, kernel, parameters, new(subject.Dimension, [.. awkward.Points, .. rows.Points]), columns);
            CheckValues(subject, kernel, parameters, awkward, awkward);
            CheckGradients(subject, kernel, parameters, rows, columns);
            double[] gradient = new double[Math.Max(parameters.Length, subject.Dimension)];
            kernel.AddGradient(parameters, zeros, awkward.Block, awkward.Weights, gradient);
            kernel.AddParameterGradient(parameters, awkward.Block, awkward.Block, [1, 2, 3, 4], 2, gradient);
            Assert.All(gradient, slope => Assert.True(double.IsFinite(slope), "A gradient at equal points is not finite."));
        }
        else
        {
            var function = (ICovariateFunction)subject.Plugin;
            CheckFunction(subject, function, parameters, columns);
            double[] gradient = new double[subject.Dimension];
            Value(subject.Scalar(
                parameters)(zeros, zeros), function.EvaluateWithGradient(parameters, subject.Alternative, zeros, gradient));
            Assert.All(gradient, slope => Assert.True(double.IsFinite(slope), "A gradient at 0 is not finite."));
        }
    }

    /// <summary>
    /// The route through the library's loops depends on a block's shape, so this tries each up to some vectors wide.
    /// </summary>
    public void CheckEveryBlockSize(Subject subject, int bits, Random random)
    {
        const int Largest = 34;
        using VectorWidth.Scope width = VectorWidth.Force(bits);
        double[] parameters = subject.DrawParameters(random), block = new double[Largest * Largest];
        var points = Sample.Draw(subject.Dimension, Largest, random);
        var scalar = subject.Scalar(parameters);
        var kernel = subject.Plugin as IKernel;
        double[] expected =
            [.. points.Points.Take(kernel is null ? 1 : Largest).SelectMany(
                _ => points.Points, (x, y) => scalar(kernel is null ? y : x, y))];
        for (int columns = 1; columns <= Largest; columns++)
        {
            foreach (int rows in kernel is null ? [1] : (int[])[1, columns, Largest + 1 - columns])
            {
                PointBlock across = points.Block.Slice(0, columns);
                kernel?.Evaluate(parameters, points.Block.Slice(0, rows), across, block, Largest);
                (subject.Plugin as ICovariateFunction)?.Evaluate(parameters, subject.Alternative, across, block);
                for (int i = 0; i < rows * columns; i++)
                {
                    int entry = (i / columns * Largest) + (i % columns);
                    Value(expected[entry], block[entry]);
                    block[entry] = double.NaN;
                }
            }
        }
    }

    private void CheckValues(Subject subject, IKernel kernel, double[] parameters, Sample rows, Sample columns)
    {
        var scalar = subject.Scalar(parameters);
        int stride = columns.Count + 1;
        double[] block = Filled(rows.Count * stride), diagonal = Filled(stride), sums = Filled(stride);
        kernel.Evaluate(parameters, rows.Block, columns.Block, block, stride);
        kernel.EvaluateDiagonal(parameters, columns.Block, diagonal);
        kernel.AddWeightedRows(parameters, rows.Block, rows.Weights, columns.Block, sums);
        foreach (var (j, y) in columns.Points.Index())
        {
            Value(scalar(y, y), diagonal[j]);
            Value(Untouched + rows.WeightedSum(x => scalar(x, y)), sums[j]);
            foreach (var (i, x) in rows.Points.Index())
            {
                Value(scalar(x, y), block[(i * stride) + j]);
            }
        }

        Assert.Equal([Untouched, Untouched, Untouched, Untouched], [block[stride - 1], block[^1], diagonal[^1], sums[^1]]);
    }

    private void CheckGradients(Subject subject, IKernel kernel, double[] parameters, Sample rows, Sample columns)
    {
        var scalar = subject.Scalar(parameters);
        double[] inPoint = Filled(subject.Dimension), inParameters = Filled(parameters.Length);
        kernel.AddGradient(parameters, rows.Points[0], columns.Block, columns.Weights, inPoint);
        Gradient(rows.Points[0], x => columns.WeightedSum(y => scalar(x, y)), inPoint, Untouched);

        double[] weights = [.. rows.Weights.SelectMany(row => columns.Weights.Select(column => row * column).Append(double.NaN))];
        double[] block = Filled(weights.Length), inRows = Filled((rows.Count * subject.Dimension) + 1);
        kernel.EvaluateWithGradient(parameters, rows.Block, columns.Block, weights, block, columns.Count + 1, inRows);
        foreach (var (i, row) in rows.Points.Index())
        {
            Gradient(row, x => rows.Weights[i] * columns.WeightedSum(y => scalar(x, y)), inRows[(i * row.Length)..], Untouched);
            foreach (var (j, expected) in columns.Points.Select(y => scalar(row, y)).Append(Untouched).Index())
            {
                Value(expected, block[(i * (columns.Count + 1)) + j]);
            }
        }

        Assert.Equal(Untouched, inRows[^1]);
        kernel.AddParameterGradient(parameters, rows.Block, columns.Block, weights, columns.Count + 1, inParameters);
        Gradient(parameters, Total, inParameters, Untouched);

        double Total(double[] moved)
        {
            var covariance = subject.Scalar(moved);
            return rows.WeightedSum(x => columns.WeightedSum(y => covariance(x, y)));
        }
    }

    private void CheckFunction(Subject subject, ICovariateFunction function, double[] parameters, Sample points)
    {
        var scalar = subject.Scalar(parameters);
        double[] values = Filled(points.Count + 1), inPoint = Filled(subject.Dimension), inParameters = Filled(parameters.Length);
        function.Evaluate(parameters, subject.Alternative, points.Block, values);
        Assert.Equal(Untouched, values[^1]);
        foreach (var (j, point) in points.Points.Index())
        {
            Value(scalar(point, point), values[j]);
            Value(scalar(point, point), function.EvaluateWithGradient(parameters, subject.Alternative, point, inPoint));
            Gradient(point, x => scalar(x, x), inPoint, 0);
        }

        function.AddParameterGradient(parameters, subject.Alternative, points.Block, points.Weights, inParameters);
        Gradient(parameters, moved => points.WeightedSum(x => subject.Scalar(moved)(x, x)), inParameters, Untouched);
    }

    private void Value(double expected, double actual)
    {
        Values++;
        if (!(Math.Abs(actual - expected) <= 1e-11 * (1 + Math.Abs(expected))))
        {
            Assert.Fail($"The value is {actual}, not {expected}.");
        }
    }

    private void Gradient(double[] at, Func<double[], double> function, double[] actual, double offset)
    {
        for (int j = 0; j < at.Length; j++)
        {
            double coarse = Difference(j, 1e-5), fine = Difference(j, 2e-6);
            double tolerance = 1e-6 * (1 + Math.Abs(fine));
            if (Math.Abs(coarse - fine) > tolerance / 4)
            {
                Unjudged++;
                continue;
            }

            Slopes++;
            Assert.True(Math.Abs(actual[j] - offset - fine) <= tolerance, $"Slope {j} is {actual[j] - offset}, not {fine}.");
        }

        double Difference(int j, double step) => (function(Moved(j, step)) - function(Moved(j, -step))) / (2 * step);

        double[] Moved(int j, double step) => [.. at.Select((value, k) => k == j ? value + step : value)];
    }

    private static double[] Filled(int length) => [.. Enumerable.Repeat(Untouched, length)];
}
