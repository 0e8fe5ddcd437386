using System.Numerics.Tensors;
using Ikg.Numerics;

namespace Ikg.Composition;

/// <summary>Π kᵢ(x, y). Gradients multiply the other parts together and never divide, so a part may be zero.</summary>
internal sealed class ProductKernel(IKernel[] parts) : CompositeKernel("product", parts), IKernel
{
    private const int ColumnsAtOnce = 128;

    public bool IsRadial => false;

    public override IKernel WithParts(Func<IKernel, IKernel> replace) => new ProductKernel([.. Parts.Select(replace)]);

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Range[] ranges = Ranges(x.Length);
        double product = 1;
        for (int p = 0; p < Parts.Length; p++)
        {
            product *= Parts[p].EvaluateAsWritten(parameters[ranges[p]], x, y);
        }

        return product;
    }

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        Parts[0].Evaluate(parameters[Ranges(rows.Dimension)[0]], rows, columns, result, stride);
        MultiplyByOthers(0, parameters, rows, columns, result, stride);
    }

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result)
    {
        Range[] ranges = Ranges(points.Dimension);
        result = result[..points.Count];
        result.Fill(1);
        using var factor = new Scratch(points.Count);
        for (int p = 0; p < Parts.Length; p++)
        {
            Parts[p].EvaluateDiagonal(parameters[ranges[p]], points, factor.Span);
            TensorPrimitives.Multiply(result, factor.Span, result);
        }
    }

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result)
    {
        using var block = new Scratch(rows.Count * Math.Min(ColumnsAtOnce, columns.Count));
        for (int start = 0; start < columns.Count; start += ColumnsAtOnce)
        {
            int width = Math.Min(ColumnsAtOnce, columns.Count - start);
            Span<double> sums = result.Slice(start, width);
            Evaluate(parameters, rows, columns.Slice(start, width), block.Span, width);
            for (int i = 0; i < rows.Count; i++)
            {
                TensorPrimitives.MultiplyAdd(block.Span.Slice(i * width, width), weights[i], sums, sums);
            }
        }
    }

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        Range[] ranges = Ranges(x.Length);
        using var scaled = new Scratch(points.Count);
        for (int p = 0; p < Parts.Length; p++)
        {
            weights[..points.Count].CopyTo(scaled.Span);
            MultiplyByOthers(p, parameters, new PointBlock(x), points, scaled.Span, points.Count);
            Parts[p].AddGradient(parameters[ranges[p]], x, points, scaled.Span, gradient);
        }
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        Range[] ranges = Ranges(rows.Dimension);
        int width = columns.Count;
        using var scaled = new Scratch(rows.Count * width);
        for (int p = 0; p < Parts.Length; p++)
        {
            for (int i = 0; i < rows.Count; i++)
            {
                weights.Slice(i * stride, width).CopyTo(scaled.Span[(i * width)..]);
            }

            MultiplyByOthers(p, parameters, rows, columns, scaled.Span, width);
            Parts[p].AddParameterGradient(parameters[ranges[p]], rows, columns, scaled.Span, width, gradient[ranges[p]]);
        }
    }

    private void MultiplyByOthers(
        int skipped, ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> target, int stride)
    {
        Range[] ranges = Ranges(rows.Dimension);
        int width = columns.Count;
        using var factor = new Scratch(rows.Count * width);
        for (int p = 0; p < Parts.Length; p++)
        {
            if (p == skipped)
            {
                continue;
            }

            Parts[p].Evaluate(parameters[ranges[p]], rows, columns, factor.Span, width);
            for (int i = 0; i < rows.Count; i++)
            {
                Span<double> row = target.Slice(i * stride, width);
                TensorPrimitives.Multiply(row, factor.Span.Slice(i * width, width), row);
            }
        }
    }
}
