using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>
/// The terms of a quadratic surface, without its constant. Numeric covariate j enters as uⱼ: scaled to [−1, 1], and held at
/// the nearer end outside its range. A categorical one has an indicator for each level; a fixed one has no term.
/// </summary>
internal sealed class QuadraticBasis
{
    private const int Chunk = 128;
    private readonly Covariate[] _covariates;

    /// <summary>uⱼ where Level is null, and otherwise the indicator of that level. They are the first terms.</summary>
    private readonly (int Covariate, int? Level)[] _linear;

    /// <summary>Products of two linear terms. A square has 1/3 taken off, so that it leaves the mean level alone.</summary>
    private readonly (int First, int Second)[] _products;

    public QuadraticBasis(IReadOnlyList<Covariate> covariates, bool crossTerms)
    {
        _covariates = [.. covariates];
        _linear =
        [
            .. covariates.Index().Where(entry => entry.Item.Width > 0).SelectMany(entry =>
                entry.Item.Levels.Select((_, level) => (entry.Index, (int?)level)).DefaultIfEmpty((entry.Index, null))),
        ];
        int[] numeric = [.. Enumerable.Range(0, _linear.Length).Where(term => _linear[term].Level is null)];
        _products = [.. numeric.SelectMany(i => numeric.Where(k => k == i || (crossTerms && k > i)).Select(k => (i, k)))];
        string[] names =
            [.. _linear.Select(term => term.Level is null ? $"u{term.Covariate}" : $"x{term.Covariate}={term.Level}")];
        Coefficients =
        [
            .. names.Concat(_products.Select(term => $"{names[term.First]}*{names[term.Second]}"))
                .Select(name => new FormulaParameter(name, 0, double.NegativeInfinity, double.PositiveInfinity)),
        ];
    }

    /// <summary>One parameter for each term, named such as <c>u0</c>, <c>x2=1</c> or <c>u0*u1</c>.</summary>
    public IReadOnlyList<FormulaParameter> Coefficients { get; }

    /// <summary>The terms that come before the products.</summary>
    public int LinearCount => _linear.Length;

    public int Count => _linear.Length + _products.Length;

    /// <summary>The terms that depend on one covariate alone: the linear ones, and then any square.</summary>
    public int[] TermsOf(int covariate) =>
    [
        .. Enumerable.Range(0, Count).Where(t => t < _linear.Length
            ? _linear[t].Covariate == covariate
            : _products[t - _linear.Length] is var (first, second) && first == second && _linear[first].Covariate == covariate),
    ];

    /// <summary>Each term's values at the points.</summary>
    public double[][] Expand(PointBlock points)
    {
        double[] terms = new double[Count * AlignedBuffer.Pad(points.Count)];
        (int width, int count) = (Expand(points, terms), points.Count);
        return [.. Enumerable.Range(0, Count).Select(t => terms[(t * width)..((t * width) + count)])];
    }

    /// <summary>
    /// Fills <paramref name="terms"/> with one zero-padded row of values for each term, and returns the rows' length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Expand(PointBlock points, Span<double> terms)
    {
        int width = AlignedBuffer.Pad(points.Count);
        terms[..(Count * width)].Clear();
        for (int t = 0; t < _linear.Length; t++)
        {
            (int j, int? level) = _linear[t];
            ReadOnlySpan<double> column = points.Column(j);
            Span<double> row = terms.Slice(t * width, column.Length);
            Covariate covariate = _covariates[j];
            (double min, double slope) = (covariate.Position(covariate.Min), 2 / covariate.Extent);
            if (covariate.Scale == Scale.Log)
            {
                TensorPrimitives.Log(column, row);
                column = row;
            }

            for (int i = 0; i < row.Length; i++)
            {
                row[i] = level is null ? double.ClampNative(((column[i] - min) * slope) - 1, -1, 1) : column[i] == level ? 1 : 0;
            }
        }

        for (int t = 0; t < _products.Length; t++)
        {
            (int first, int second) = _products[t];
            Span<double> row = terms.Slice((_linear.Length + t) * width, points.Count);
            ReadOnlySpan<double> left = terms.Slice(first * width, row.Length), right = terms.Slice(second * width, row.Length);
            double mean = first == second ? 1.0 / 3 : 0;
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = (left[i] * right[i]) - mean;
            }
        }

        return width;
    }

    /// <summary>Adds the surface's value at each point to <paramref name="result"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddValues(ReadOnlySpan<double> coefficients, PointBlock points, Span<double> result)
    {
        if (!coefficients.ContainsAnyExcept(0))
        {
            return;
        }

        using var scratch = new Scratch((Count + 1) * Chunk);
        Span<double> sums = scratch.Span[..Chunk], terms = scratch.Span[Chunk..];
        for (int first = 0; first < points.Count; first += Chunk)
        {
            int count = Math.Min(Chunk, points.Count - first), width = Expand(points.Slice(first, count), terms);
            sums[count..width].Clear();
            result.Slice(first, count).CopyTo(sums);
            Dense.AddWeightedRows(terms, coefficients, sums[..width]);
            sums[..count].CopyTo(result[first..]);
        }
    }

    /// <summary>Adds Σᵢ weights[i] × each term at points[i] to <paramref name="sums"/>.</summary>
    public void AddWeightedTerms(PointBlock points, ReadOnlySpan<double> weights, Span<double> sums)
    {
        using var terms = new Scratch(Count * Chunk);
        for (int first = 0; first < points.Count; first += Chunk)
        {
            int count = Math.Min(Chunk, points.Count - first), width = Expand(points.Slice(first, count), terms.Span);
            for (int t = 0; t < Count; t++)
            {
                sums[t] += Dense.Dot(weights.Slice(first, count), terms.Span[(t * width)..]);
            }
        }
    }

    /// <summary>
    /// Sets <paramref name="gradient"/> to <paramref name="factor"/> × the surface's gradient at a point in the ranges.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradient(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> x, double factor, Span<double> gradient)
    {
        gradient.Clear();
        for (int t = 0; t < _linear.Length; t++)
        {
            gradient[_linear[t].Covariate] += _linear[t].Level is null ? coefficients[t] : 0;
        }

        for (int t = 0; t < _products.Length; t++)
        {
            (int j, int k) = (_linear[_products[t].First].Covariate, _linear[_products[t].Second].Covariate);
            gradient[j] += coefficients[_linear.Length + t] * Scaled(_covariates[k], x[k]);
            gradient[k] += coefficients[_linear.Length + t] * Scaled(_covariates[j], x[j]);
        }

        for (int j = 0; j < gradient.Length; j++)
        {
            gradient[j] *= _covariates[j].Width > 0 ? 2 * factor / (_covariates[j].Extent * _covariates[j].Stretch(x[j])) : 0;
        }
    }

    private static double Scaled(Covariate covariate, double value) =>
        (2 * (covariate.Position(value) - covariate.Position(covariate.Min)) / covariate.Extent) - 1;
}
