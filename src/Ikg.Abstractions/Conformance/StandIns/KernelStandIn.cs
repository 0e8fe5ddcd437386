using Ikg.Formulas;

namespace Ikg.Checks;

/// <summary>The stand-in for a kernel.</summary>
internal sealed class KernelStandIn(IKernel kernel, double[] widths) : StandIn(kernel, widths), IKernel
{
    public bool IsRadial => kernel.IsRadial;

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        kernel.EvaluateAsWritten(parameters, x, y);

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride) =>
        ScalarBlocks<Call>.Evaluate(With(parameters), rows, columns, result, stride);

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result) =>
        ScalarBlocks<Call>.Evaluate(With(parameters), points, result);

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns,
        Span<double> result) =>
        ScalarBlocks<Call>.AddWeightedRows(With(parameters), rows, weights, columns, result);

    public void AddGradient(
        ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, PointBlock points, ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        BlockChecks.Gradient(x, points, weights, gradient);
        (double[] values, double[] factors, var columns) =
            (parameters.ToArray(), weights[..points.Count].ToArray(), new KeptPoints(points));
        AddSlopesInX(x.ToArray(), moved => Total(values, new PointBlock(moved), columns.Block, factors, 0), gradient);
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, ReadOnlySpan<double> weights, int stride,
        Span<double> gradient)
    {
        BlockChecks.Matrix(rows, columns, weights, stride);
        (double[] factors, var down, var across) = (weights.ToArray(), new KeptPoints(rows), new KeptPoints(columns));
        AddSlopesInParameters(parameters.ToArray(), moved => Total(moved, down.Block, across.Block, factors, stride), gradient);
    }

    private Call With(ReadOnlySpan<double> parameters) => new((IKernel)Fitted(parameters), parameters);

    private double Total(double[] parameters, PointBlock rows, PointBlock columns, double[] weights, int stride)
    {
        Call call = With(parameters);
        double[] row = new double[columns.Count];
        double total = 0;
        for (int i = 0; i < rows.Count; i++)
        {
            ScalarBlocks<Call>.Evaluate(call, rows.Slice(i, 1), columns, row, 0);
            for (int j = 0; j < row.Length; j++)
            {
                total += weights[(i * stride) + j] * row[j];
            }
        }

        return total;
    }

    private readonly ref struct Call(IKernel fitted, ReadOnlySpan<double> parameters) : IScalarFormula
    {
        private readonly ReadOnlySpan<double> _parameters = parameters;

        public IFormula Plugin => fitted;

        public double Value(scoped ReadOnlySpan<double> x, scoped ReadOnlySpan<double> y) =>
            fitted.EvaluateAsWritten(_parameters, x, y);
    }
}
