using Ikg.Numerics;
using Ikg.Plugins.Standard;
using Ikg.Priors;

namespace Ikg.Likelihoods;

/// <summary>Normal noise of which the alternatives share a part ρ within one case.</summary>
internal sealed class SharedNoise
{
    /// <summary>One run is rougher in the attributes than the mean of many is.</summary>
    private static readonly Matern32 AlongAttributes = new();

    private readonly ModelForm _form;
    private readonly SharedForm _layout;
    private readonly Hyperparameters[] _own;
    private readonly double[] _shared, _factors;
    private readonly double[]? _nearness;

    public SharedNoise(ModelForm form, ModelParameters parameters)
    {
        (_form, _layout, _own, _shared) = (form, form.Shared!, parameters.Own, parameters.Shared!);
        _nearness = _layout.Attributes?.Correlations(AlongAttributes, _shared.AsSpan(_layout.NoiseLengths));
        double[] slopes = _shared[_layout.NoiseSlopes];
        _factors =
            [.. _own.Select((_, a) => Math.Exp(slopes.Select((slope, t) => slope * _layout.Attributes!.Points[a, t]).Sum()))];
    }

    /// <summary>λ: the variance of one result that reports none.</summary>
    public double Variance(int alternative, ReadOnlySpan<double> x) =>
        _factors[alternative] * _form.Noise.At(_own[alternative], alternative, x);

    /// <summary>λ at each site.</summary>
    public double[] Variances(SiteBlock sites)
    {
        double[] result = new double[sites.Count], part = new double[sites.Count];
        using var sorted = new SitesByAlternative(sites, _own.Length);
        for (int a = 0; a < _own.Length; a++)
        {
            _form.Noise.At(_own[a], a, sorted.PointsOf(a), part);
            Entrywise.Scatter(part, sorted.PlacesOf(a), result);
        }

        for (int i = 0; i < result.Length; i++)
        {
            result[i] *= _factors[sites.Alternatives[i]];
        }

        return result;
    }

    /// <summary>The correlation of two alternatives' noise within one case.</summary>
    public double Correlation(bool oldData, int first, int second) =>
        first == second ? 1 : _shared[IndexOfCorrelation(oldData)] * Kept(first, second);

    public Readings Read(PooledCases cases) => Read(cases, Variances(cases.Sites.Block));

    /// <param name="cases">The results.</param>
    /// <param name="variances">λ at each of their rows.</param>
    public Readings Read(PooledCases cases, double[] variances)
    {
        double[] values = new double[variances.Length];
        var blocks = new ErrorBlock[cases.Cells.Count];
        for (int c = 0, first = 0; c < blocks.Length; first += blocks[c++].Size)
        {
            Cell cell = cases.Cells[c];
            blocks[c] = new ErrorBlock(first, cell.Size, new double[cell.Size * cell.Size]);
            double Deviation(int m) => Math.Sqrt(cell.Members[m].VarianceOfMean ?? (variances[first + m] / cell.Cases.Count));
            for (int m = 0; m < cell.Size; m++)
            {
                values[first + m] = cell.Members[m].Mean;
                for (int k = 0; k < cell.Size; k++)
                {
                    blocks[c].Covariance[(m * cell.Size) + k] =
                        Deviation(m) * Deviation(k) * Correlation(cell.IsOldData, cell.Alternatives[m], cell.Alternatives[k]);
                }
            }
        }

        return new Readings(cases.Sites, values, blocks);
    }

    /// <summary>Adds a gradient in the parameters, given one in the logarithm of each entry of each block.</summary>
    /// <param name="cases">The results.</param>
    /// <param name="variances">λ at each of their rows.</param>
    /// <param name="pulls">The gradient in log λ that comes from elsewhere; overwritten.</param>
    /// <param name="slopes">For each cell, the symmetric gradient in the logarithms of its block's entries.</param>
    /// <param name="gradient">Receives the gradient.</param>
    public void AddGradient(PooledCases cases, double[] variances, double[] pulls, double[][] slopes, ModelParameters gradient)
    {
        double[] inNearness = new double[_nearness?.Length ?? 0];
        for (int c = 0, first = 0; c < slopes.Length; first += cases.Cells[c++].Size)
        {
            Cell cell = cases.Cells[c];
            for (int entry = 0; entry < slopes[c].Length; entry++)
            {
                (int m, int k) = Math.DivRem(entry, cell.Size);
                pulls[first + m] += cell.Members[m].VarianceOfMean is null ? slopes[c][entry] : 0;
                if (m != k)
                {
                    AddCorrelationGradient(cell, m, k, slopes[c][entry], inNearness, gradient.Shared!);
                }
            }
        }

        _layout.Attributes?.AddGradient(
            AlongAttributes, _shared.AsSpan(_layout.NoiseLengths), inNearness, gradient.Shared.AsSpan(_layout.NoiseLengths));
        AddVarianceGradient(cases.Sites.Block, variances, pulls, gradient);
    }

    private static int IndexOfCorrelation(bool oldData) => oldData ? SharedForm.RowCorrelation : SharedForm.SeedCorrelation;

    /// <summary>The share of ρ that is left at two alternatives' distance.</summary>
    private double Kept(int first, int second) =>
        _nearness is null ? 1 : 1 - (_shared[SharedForm.FadingShare] * (1 - _nearness[(first * _own.Length) + second]));

    private void AddCorrelationGradient(Cell cell, int m, int k, double slope, double[] inNearness, double[] gradient)
    {
        (int first, int second, int index) = (cell.Alternatives[m], cell.Alternatives[k], IndexOfCorrelation(cell.IsOldData));
        gradient[index] += slope / _shared[index];
        if (_nearness is not null)
        {
            int pair = (first * _own.Length) + second;
            gradient[SharedForm.FadingShare] -= slope * (1 - _nearness[pair]) / Kept(first, second);
            inNearness[pair] += slope * _shared[SharedForm.FadingShare] / Kept(first, second);
        }
    }

    private void AddVarianceGradient(SiteBlock sites, double[] variances, double[] pulls, ModelParameters gradient)
    {
        using var sorted = new SitesByAlternative(sites, _own.Length);
        Span<double> inSlopes = gradient.Shared.AsSpan(_layout.NoiseSlopes);
        double[] part = new double[sites.Count];
        for (int a = 0; a < _own.Length; a++)
        {
            ReadOnlySpan<int> places = sorted.PlacesOf(a);
            double total = 0;
            for (int i = 0; i < places.Length; i++)
            {
                total += pulls[places[i]];
                part[i] = variances[places[i]] > 0 ? pulls[places[i]] * _factors[a] / variances[places[i]] : 0;
            }

            _form.Noise.AddParameterGradient(
                _own[a], a, sorted.PointsOf(a), part.AsSpan(0, places.Length), gradient.Own[a].Values);
            for (int t = 0; t < inSlopes.Length; t++)
            {
                inSlopes[t] += total * _layout.Attributes!.Points[a, t];
            }
        }
    }
}
