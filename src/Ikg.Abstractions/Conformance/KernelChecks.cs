using static Ikg.Checks.TestRegion;

namespace Ikg.Checks;

/// <summary>What every kernel must satisfy, in one region.</summary>
internal sealed class KernelChecks(IKernel kernel, TestRegion region)
{
    private static readonly double[] LengthScales = [0.05, 0.15, 0.5, 1, 2];

    private readonly double[] _parameters = region.Parameters();

    public IEnumerable<NamedCheck> All() =>
    [
        .. NamedCheck.AtEveryWidth("finite values", FiniteValues),
        new("finite values", FiniteAtEnds),
        .. NamedCheck.AtEveryWidth("vector code", VectorCode),
        .. NamedCheck.AtEveryWidth("gradient in x", GradientInX),
        .. NamedCheck.AtEveryWidth("gradient in parameters", GradientInParameters),
        new("symmetry", Symmetry),
        new("positive semi-definite", PositiveSemiDefinite),
        .. kernel.IsRadial ? [new NamedCheck("correlation 1 at 0", OneAtZero)] : Array.Empty<NamedCheck>(),
        .. NamedCheck.AtEveryWidth("no allocation", NoAllocation),
    ];

    /// <summary>Where the kernel is no covariance, or null. Values that throw or are not finite are for other checks.</summary>
    /// <param name="atBounds">Whether to try each hyperparameter at its bounds too, where a fit may take it.</param>
    public string? Indefiniteness(bool atBounds)
    {
        IEnumerable<(string, double[])> own = LengthScales.Select(scale => ("", region.Parameters(scale)));
        IEnumerable<(string, double[])> extreme = LengthScales
            .Take(!atBounds ? 0 : region.HasLengthScales ? LengthScales.Length : 1).SelectMany(region.ParametersAtBounds);
        foreach ((string change, double[] parameters) in own.Concat(extreme))
        {
            TestPoints points = region.Points(96);
            double[] matrix = [];
            if (Expect.IsDefined(() => (matrix = Block(parameters, points, points)).Sum())
                && !GramMatrix.IsPositiveSemiDefinite(matrix, points.Count))
            {
                return $"The matrix of {points.Count} random points in dimension {region.Dimension} has a negative eigenvalue"
                    + (change.Length > 0 ? $"{change}; narrow the bounds of that hyperparameter." : ".");
            }
        }

        return null;
    }

    private void PositiveSemiDefinite()
    {
        string? fault = Indefiniteness(atBounds: true);
        Expect.That(fault is null, $"{fault}");
    }

    private double Scalar(double[] x, double[] y) => kernel.EvaluateAsWritten(_parameters, x, y);

    private double[] Block(double[] parameters, TestPoints rows, TestPoints columns)
    {
        double[] values = new double[rows.Count * columns.Count];
        kernel.Evaluate(parameters, rows.Block, columns.Block, values, columns.Count);
        return values;
    }

    /// <summary>A block of points against themselves has equal points, where formulas most often divide 0 by 0.</summary>
    private void FiniteValues()
    {
        TestPoints points = region.Points(5);
        double[] x = points.Each[0], weights = region.Weights(25);
        Expect.That(double.IsFinite(Scalar(x, x)), $"The scalar method gives {Scalar(x, x)} at x = y = {Show(x)}.");
        foreach ((string change, double[] parameters) in region.ParametersAtBounds().Prepend(("", _parameters)))
        {
            double[] inX = new double[region.Dimension], inParameters = new double[parameters.Length];
            kernel.AddGradient(parameters, x, points.Block, weights.AsSpan(0, 5), inX);
            kernel.AddParameterGradient(parameters, points.Block, points.Block, weights, 5, inParameters);
            string place = $"among points that include x = y = {Show(x)}{change}";
            Expect.That(Block(parameters, points, points).All(double.IsFinite), $"A value is not finite {place}.");
            Expect.That(inX.Concat(inParameters).All(double.IsFinite), $"A gradient is not finite {place}.");
        }
    }

    private void FiniteAtEnds()
    {
        TestPoints ends = region.Ends();
        foreach ((double[] x, double[] y) in ends.Each.Zip(region.Points(ends.Count).Each).SelectMany(
            pair => new[] { pair, (pair.Second, pair.First), (pair.First, pair.First) }))
        {
            double[] gradient = new double[region.Dimension], inParameters = new double[_parameters.Length], value = [0];
            if (!region.EndsAreMeant && !Expect.IsDefined(() => Scalar(x, y)))
            {
                continue;
            }

            kernel.Evaluate(_parameters, new PointBlock(x), new PointBlock(y), value, 1);
            kernel.AddGradient(_parameters, x, new PointBlock(y), [1], gradient);
            kernel.AddParameterGradient(_parameters, new PointBlock(x), new PointBlock(y), [1], 1, inParameters);
            string place = $"at x = {Show(x)}, y = {Show(y)}, where a range ends";
            Expect.That(double.IsFinite(value[0]), $"The value is {value[0]} {place}.");
            Expect.That(gradient.Concat(inParameters).All(double.IsFinite), $"A gradient is not finite {place}.");
        }
    }

    private void VectorCode()
    {
        foreach (int count in BlockLengths)
        {
            TestPoints columns = region.Points(count), rows = new([columns.Each[^1], .. region.Points(count % 5 + 1).Each]);
            double[][] expected = [.. rows.Each.Select(x => columns.Each.Select(y => Scalar(x, y)).ToArray())];
            double scale = Expect.Scale(expected.SelectMany(row => row));
            int stride = count + 1;
            double[] block = Output(rows.Count * stride), diagonal = Output(count), sums = Output(count);
            double[] weights = region.Weights(rows.Count);
            kernel.Evaluate(_parameters, rows.Block, columns.Block, block, stride);
            kernel.EvaluateDiagonal(_parameters, columns.Block, diagonal);
            kernel.AddWeightedRows(_parameters, rows.Block, weights, columns.Block, sums);
            kernel.AddWeightedRows(_parameters, rows.Block, weights, columns.Block, sums);

            string Column(int j) => $"y = {Show(columns.Each[j])}";
            foreach ((int i, double[] x) in rows.Each.Index())
            {
                Expect.SameValues("Evaluate", block[(i * stride)..], expected[i], j => $"x = {Show(x)}, {Column(j)}", scale);
            }

            Expect.SameValues("EvaluateDiagonal", diagonal, [.. columns.Each.Select(y => Scalar(y, y))], Column);
            double[] twice = [.. Enumerable.Range(0, count).Select(j => 2 * weights.Zip(expected, (w, row) => w * row[j]).Sum())];
            Expect.SameValues("AddWeightedRows", sums, twice, Column, scale * 2 * rows.Count);
        }
    }

    private void GradientInX()
    {
        foreach (int count in (int[])[1, 11, 35])
        {
            TestPoints points = region.Points(count);
            double[] x = region.Points(1).Each[0], weights = region.Weights(count);
            double[] gradient = Accumulated(x.Length, sum => kernel.AddGradient(_parameters, x, points.Block, weights, sum));
            double[] values = Output(count), fused = Accumulated(
                x.Length, sum => kernel.EvaluateWithGradient(_parameters, new(x), points.Block, weights, values, count, sum));
            foreach (double[] found in (double[][])[gradient, fused])
            {
                region.ExpectGradientInX(found, x, moved => [.. points.Each.Zip(weights, (y, w) => w * Scalar(moved, y))]);
            }

            double[] expected = [.. points.Each.Select(y => Scalar(x, y))];
            string Place(int j) => $"x = {Show(x)}, y = {Show(points.Each[j])}";
            Expect.SameValues("EvaluateWithGradient", values, expected, Place, Expect.Scale([Scalar(x, x), .. expected]));
        }
    }

    private void GradientInParameters()
    {
        TestPoints columns = region.Points(19), rows = new([columns.Each[0], .. region.Points(2).Each]);
        double[] weights = region.Weights(rows.Count * columns.Count);
        double[] padded = [.. weights.Chunk(columns.Count).SelectMany(row => row.Append(double.NaN))];
        region.ExpectGradientInParameters(
            (values, sum) => kernel.AddParameterGradient(values, rows.Block, columns.Block, padded, columns.Count + 1, sum),
            values => [.. Block(values, rows, columns).Zip(weights, (k, w) => k * w)]);
    }

    private void Symmetry()
    {
        foreach ((double[] x, double[] y) in region.Points(64).Each.Zip(region.Points(64).Each))
        {
            double forth = Scalar(x, y), back = Scalar(y, x), scale = Expect.Scale([forth, Scalar(x, x), Scalar(y, y)]);
            Expect.That(
                Expect.Agree(forth, back, scale), $"k(x, y) is {forth} but k(y, x) is {back}, at x = {Show(x)}, y = {Show(y)}.");
        }
    }

    private void OneAtZero()
    {
        double[] x = region.Points(1).Each[0];
        Expect.That(Expect.Agree(Scalar(x, x), 1, 1), $"The correlation at r = 0 is {Scalar(x, x)}.");
    }

    private void NoAllocation()
    {
        TestPoints points = region.Points(11);
        double[] weights = region.Weights(121), values = new double[121];
        double[] inX = new double[region.Dimension], inParameters = new double[_parameters.Length];
        Expect.NoAllocation(() =>
        {
            kernel.Evaluate(_parameters, points.Block, points.Block, values, 11);
            kernel.EvaluateDiagonal(_parameters, points.Block, values);
            kernel.AddWeightedRows(_parameters, points.Block, weights.AsSpan(0, 11), points.Block, values);
            kernel.AddGradient(_parameters, points.Each[0], points.Block, weights.AsSpan(0, 11), inX);
            kernel.AddParameterGradient(_parameters, points.Block, points.Block, weights, 11, inParameters);
        });
    }
}
