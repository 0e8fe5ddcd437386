using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>
/// The prior covariance of all the alternatives' means, as a multiple of <see cref="Unit"/>: that of their levels, plus
/// s(x) s(y) times that of their processes, shared and own. It takes inputs, which are points after <see cref="Inputs"/>. Any
/// number of threads may evaluate it, without allocating.
/// </summary>
internal sealed class PriorCovariance(Hyperparameters[] own, double unit)
{
    private readonly ModelForm _form = own[0].Form;

    public ModelForm Form => _form;

    public Hyperparameters[] Own => own;

    /// <summary>A variance of the size of the results', so that nothing below depends on their units.</summary>
    public double Unit => unit;

    public InputTransform Inputs { get; init; } = InputTransform.Identity;

    /// <summary>The covariance of the alternatives' constant levels, by rows; empty if they are independent.</summary>
    public double[] Levels { get; init; } = [];

    public SharedProcess[] Processes { get; init; } = [];

    /// <summary>The coefficients of log s(x), in <see cref="ModelForm.Shape"/>.</summary>
    public double[] Amplitude { get; init; } = [];

    /// <summary>Whether each alternative has its own process and nothing else.</summary>
    public bool IsIndependent => Levels is [];

    public static PriorCovariance Independent(Hyperparameters[] own, InputTransform inputs) =>
        new(own, own.Max(each => each.Variance)) { Inputs = inputs };

    public PriorCovariance WithoutLevels() =>
        new(own, unit) { Inputs = Inputs, Levels = new double[Levels.Length], Processes = Processes, Amplitude = Amplitude };

    public SiteList InputsOf(SiteList sites)
    {
        using InputTransform.Transformed inputs = Inputs.Apply(sites.Block.Points);
        var list = new SiteList(_form.Dimension);
        list.Add(sites.Block.At(inputs.Points));
        return list;
    }

    public void Amplitudes(PointBlock points, Span<double> result)
    {
        result = result[..points.Count];
        if (!Amplitude.AsSpan().ContainsAnyExcept(0))
        {
            result.Fill(1);
            return;
        }

        result.Clear();
        _form.Shape.AddValues(Amplitude, points, result);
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
                _form.PriorMeans(own[a], a, sorted.PointsOf(a), means.Span);
                Entrywise.Scatter(means.Span, sorted.PlacesOf(a), result);
            }
        }
    }

    /// <summary>Sets <c>result[i * stride + j]</c> to the covariance of row i and column j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(SiteBlock rows, SiteBlock columns, Span<double> result, int stride)
    {
        int width = columns.Count, size = rows.Count * width;
        if (IsIndependent && size > 0 && rows.Alternatives[0] is var only
            && !rows.Alternatives.ContainsAnyExcept(only) && !columns.Alternatives.ContainsAnyExcept(only))
        {
            EvaluateOwn(own[only], rows.Points, columns.Points, result, stride);
            return;
        }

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

        foreach (SharedProcess process in Processes)
        {
            _form.Kernel.Evaluate(process.Kernel, rows.Points, columns.Points, block, width);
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
            foreach (int i in Tie(Levels, a, sortedRows, columns, ties))
            {
                Entrywise.ScaledProduct(ofRows[i], ofColumns, sum[(i * width)..], ties, result.Slice(i * stride, width));
            }
        }
    }

    /// <summary>
    /// Returns the rows of an alternative and, if it has any, fills <paramref name="ties"/> with the entries of a matrix over
    /// the alternatives that lie between it and each column's.
    /// </summary>
    private ReadOnlySpan<int> Tie(
        double[] matrix, int alternative, SitesByAlternative rows, SiteBlock columns, scoped Span<double> ties)
    {
        ReadOnlySpan<int> places = rows.PlacesOf(alternative);
        if (matrix is [])
        {
            ties.Clear();
        }
        else if (!places.IsEmpty)
        {
            Entrywise.Gather(matrix.AsSpan(alternative * own.Length), columns.Alternatives, ties);
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluateOwn(Hyperparameters parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        _form.Kernel.Evaluate(parameters.Kernel, rows, columns, result, stride);
        for (int i = 0; i < rows.Count && parameters.Variance != unit; i++)
        {
            Span<double> row = result.Slice(i * stride, columns.Count);
            TensorPrimitives.Multiply(row, parameters.Variance / unit, row);
        }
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
        _form.Kernel.Evaluate(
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
