using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>
/// The prior covariance of all the alternatives' means, as a multiple of <see cref="Unit"/>: that of their levels, plus
/// s(x) s(y) times that of their processes, shared and own. Any number of threads may evaluate it, without allocating.
/// </summary>
internal sealed class JointCovariance(
    ModelForm form, Hyperparameters[] own, double unit, double[] levels, SharedProcess[] processes, double[] amplitude)
{
    public ModelForm Form => form;

    public Hyperparameters[] Own => own;

    /// <summary>A variance of the size of the results', so that nothing below depends on their units.</summary>
    public double Unit => unit;

    /// <summary>The covariance of the alternatives' constant levels, by rows.</summary>
    public double[] Levels => levels;

    public SharedProcess[] Processes => processes;

    /// <summary>The coefficients of log s(x), in <see cref="ModelForm.Shape"/>.</summary>
    public double[] Amplitude => amplitude;

    public void Amplitudes(PointBlock points, Span<double> result)
    {
        result = result[..points.Count];
        result.Clear();
        form.Shape.AddValues(amplitude, points, result);
        TensorPrimitives.Exp(result, result);
    }

    /// <summary>The prior mean at each site, in the results' units.</summary>
    public void Means(SiteBlock sites, Span<double> result)
    {
        using var sorted = new SitesByAlternative(sites, own.Length);
        using var means = new Scratch(sites.Count);
        for (int a = 0; a < own.Length; a++)
        {
            if (!sorted.PlacesOf(a).IsEmpty)
            {
                form.PriorMeans(own[a], a, sorted.PointsOf(a), means.Span);
                Entrywise.Scatter(means.Span, sorted.PlacesOf(a), result);
            }
        }
    }

    /// <summary>Sets <c>result[i * stride + j]</c> to the covariance of row i and column j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(SiteBlock rows, SiteBlock columns, Span<double> result, int stride)
    {
        int width = columns.Count, size = rows.Count * width;
        using var sortedRows = new SitesByAlternative(rows, own.Length);
        using var sortedColumns = new SitesByAlternative(columns, own.Length);
        using var scratch = new Scratch((2 * size) + rows.Count + (2 * width));
        Span<double> sum = scratch.Span[..size], block = scratch.Span.Slice(size, size), rest = scratch.Span[(2 * size)..];
        Span<double> ties = rest[..width], ofColumns = rest.Slice(width, width), ofRows = rest[(2 * width)..];
        sum.Clear();
        for (int a = 0; a < own.Length; a++)
        {
            SetOwn(a, sortedRows, sortedColumns, block, sum, width);
        }

        foreach (SharedProcess process in processes)
        {
            form.Kernel.Evaluate(process.Kernel, rows.Points, columns.Points, block, width);
            for (int a = 0; a < own.Length; a++)
            {
                foreach (int i in Tie(process.Between, a, sortedRows, columns, ties))
                {
                    Entrywise.AddProduct(ties, block[(i * width)..], sum.Slice(i * width, width));
                }
            }
        }

        Amplitudes(rows.Points, ofRows);
        Amplitudes(columns.Points, ofColumns);
        for (int a = 0; a < own.Length; a++)
        {
            foreach (int i in Tie(levels, a, sortedRows, columns, ties))
            {
                Entrywise.ScaledProduct(ofRows[i], ofColumns, sum[(i * width)..], ties, result.Slice(i * stride, width));
            }
        }
    }

    /// <summary>
    /// Returns the rows of an alternative and, if it has any, fills <paramref name="ties"/> with the entries of a matrix over
    /// the alternatives that lie between it and each column's.
    /// </summary>
    public ReadOnlySpan<int> Tie(
        double[] matrix, int alternative, SitesByAlternative rows, SiteBlock columns, scoped Span<double> ties)
    {
        ReadOnlySpan<int> places = rows.PlacesOf(alternative);
        Entrywise.Gather(matrix.AsSpan(alternative * own.Length), places.IsEmpty ? [] : columns.Alternatives, ties);
        return places;
    }

    /// <summary>
    /// Vectors run along the block's longer side, since a tile has many rows of an alternative and few columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetOwn(
        int a, SitesByAlternative rows, SitesByAlternative columns, Span<double> block, Span<double> sum, int width)
    {
        ReadOnlySpan<int> down = rows.PlacesOf(a), across = columns.PlacesOf(a);
        if (down.IsEmpty || across.IsEmpty)
        {
            return;
        }

        bool tall = down.Length > across.Length;
        (int rowStep, int columnStep) = tall ? (1, down.Length) : (across.Length, 1);
        form.Kernel.Evaluate(
            own[a].Kernel, (tall ? columns : rows).PointsOf(a), (tall ? rows : columns).PointsOf(a), block, rowStep * columnStep);
        double variance = own[a].Variance / unit;
        for (int i = 0; i < down.Length; i++)
        {
            Span<double> target = sum[(down[i] * width)..];
            for (int j = 0; j < across.Length; j++)
            {
                target[across[j]] = variance * block[(i * rowStep) + (j * columnStep)];
            }
        }
    }
}
