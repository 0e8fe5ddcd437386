using Ikg.Formulas;

namespace Ikg;

/// <summary>
/// A covariance function k(x, y), before it is multiplied by the prior variance. No block method allocates.
/// Vectors run along <c>columns</c> or <c>points</c>, so that should be the long side.
/// </summary>
public interface IKernel : IFormula
{
    /// <summary>Whether k depends only on the distance in length scales.</summary>
    bool IsRadial { get; }

    /// <summary>
    /// Calls the author's scalar method, with this instance's own hyperparameters: the standard for the block methods.
    /// From <paramref name="parameters"/> come only length scales, and the lengths and rates that the instance leaves unstated.
    /// </summary>
    double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    /// <summary>Sets <c>result[i * stride + j]</c> to k(rows[i], columns[j]).</summary>
    void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride);

    /// <summary>Sets <c>result[j]</c> to k(points[j], points[j]).</summary>
    void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result);

    /// <summary>Adds Σᵢ weights[i] k(rows[i], columns[j]) to <c>result[j]</c>, without storing the block.</summary>
    void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result);

    /// <summary>Adds the gradient in x of Σⱼ weights[j] k(x, points[j]) to <paramref name="gradient"/>.</summary>
    void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient);

    /// <summary>
    /// Sets <c>result[i * stride + j]</c> to k(rows[i], columns[j]), and adds the gradient in rows[i] of
    /// Σⱼ weights[i * stride + j] k(rows[i], columns[j]) to <paramref name="gradients"/>, from <c>i * rows.Dimension</c> on.
    /// Generated code does both in one pass. The weights and the result must not overlap.
    /// </summary>
    void EvaluateWithGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        Span<double> result,
        int stride,
        Span<double> gradients)
    {
        BlockChecks.Gradients(rows, columns, weights, result, stride, gradients);
        Evaluate(parameters, rows, columns, result, stride);
        double[] borrowed = ThreadArrays<double>.Rent(rows.Dimension);
        Span<double> x = borrowed.AsSpan(0, rows.Dimension);
        for (int i = 0; i < rows.Count && columns.Count > 0; i++)
        {
            rows.CopyPoint(i, x);
            AddGradient(
                parameters, x, columns, weights.Slice(i * stride, columns.Count), gradients.Slice(i * x.Length, x.Length));
        }

        ThreadArrays<double>.Return(borrowed);
    }

    /// <summary>
    /// Adds the gradient in the parameters of Σᵢⱼ weights[i * stride + j] k(rows[i], columns[j]) to
    /// <paramref name="gradient"/>.
    /// </summary>
    void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient);
}
