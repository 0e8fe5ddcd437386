using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Posteriors;

/// <summary>
/// What is known of every alternative's latent mean. It has one block for all the alternatives or, if they are independent,
/// one for each. Any number of threads may query it, and neither means nor predictions allocate.
/// </summary>
internal sealed class Posterior
{
    private const int Width = Tile.Width;

    /// <summary>Conditions a prior on one set of readings for each block.</summary>
    public Posterior(PriorCovariance prior, ILikelihood likelihood, IReadOnlyList<Readings> readings, int threads = 1)
    {
        (Prior, Likelihood) = (prior, likelihood);
        Blocks =
        [
            .. Enumerable.Range(0, Form.Alternatives).Chunk(prior.IsIndependent ? 1 : Form.Alternatives)
                .Select(alternatives => new PosteriorBlock(Form.Dimension, alternatives)),
        ];
        Workers.For(
            Blocks.Length,
            Workers.Worthwhile(threads, readings.Sum(each => Math.Pow(each.Values.Length, 2))),
            (_, b) => Blocks[b].Condition(prior, readings[b], IsJoint ? threads : 1));
    }

    public PriorCovariance Prior { get; }

    public ILikelihood Likelihood { get; }

    public PosteriorBlock[] Blocks { get; }

    public ModelForm Form => Prior.Form;

    /// <summary>Whether the alternatives' means are correlated.</summary>
    public bool IsJoint => !Prior.IsIndependent;

    /// <summary>The variance that a spread is a multiple of.</summary>
    public double Unit => Prior.Unit;

    /// <summary>How many numbers give the spread at a point: the covariance matrix of each block in turn, by rows.</summary>
    public int SpreadLength => Form.Alternatives * Blocks[0].Alternatives.Length;

    public int Count => Blocks.Sum(block => block.Count);

    /// <summary>The rows of a tile for <see cref="Solve"/>: each block's in turn, padded.</summary>
    public int PaddedCount => FirstRowOf(Blocks.Length);

    /// <summary>The posterior that some results support under these parameters, without any that are set aside.</summary>
    public static Posterior Of(ModelParameters parameters, IEnumerable<Trial> results, int threads = 1, int[]? setAside = null) =>
        Of(
            parameters,
            PooledCases.InBlocks(parameters.Form, results, parameters.IsIndependent, setAside),
            Heuristics.MostExactRows,
            threads);

    /// <summary>The same for pooled results.</summary>
    /// <param name="parameters">The parameters.</param>
    /// <param name="blocks">Each block's results.</param>
    /// <param name="mostExact">The rows beyond which it is sparse.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="summaries">Any blocks' summaries that are at hand.</param>
    public static Posterior Of(
        ModelParameters parameters, PooledCases[] blocks, int mostExact, int threads, Readings?[]? summaries = null)
    {
        PriorCovariance prior = parameters.Covariance();
        Readings[] readings =
            [.. blocks.Select((cases, b) => summaries?[b] ?? ExpectationPropagation.Read(parameters, cases, threads))];
        return new Posterior(prior, parameters.Likelihood, summaries is null
            ? Sparse.IfMany(prior, readings, mostExact, threads)
            : readings, threads);
    }

    public int IndexOfBlock(int alternative) => IsJoint ? 0 : alternative;

    public int FirstRowOf(int block)
    {
        int rows = 0;
        for (int b = 0; b < block; b++)
        {
            rows += Blocks[b].Factor.PaddedCount;
        }

        return rows;
    }

    /// <summary>The points at which an alternative has readings.</summary>
    public PointList PointsOf(int alternative)
    {
        SiteList sites = Blocks[IndexOfBlock(alternative)].Readings.Sites;
        return PointList.Of(
            Form.Dimension,
            Enumerable.Range(0, sites.Count).Where(i => sites.Block.Alternatives[i] == alternative).Select(sites.PointAt));
    }

    /// <summary>The covariance of two alternatives' means, from the spread at one point.</summary>
    public double Covariance(ReadOnlySpan<double> spread, int first, int second) =>
        Unit * (IsJoint ? spread[(first * Form.Alternatives) + second] : first == second ? spread[first] : 0);

    /// <summary>The variance of the difference between them.</summary>
    public double GapVariance(ReadOnlySpan<double> spread, int first, int second) => Math.Max(
        0, Covariance(spread, first, first) + Covariance(spread, second, second) - (2 * Covariance(spread, first, second)));

    /// <summary>Fills one row of posterior means for each alternative, each as long as the block of points.</summary>
    public void Means(PointBlock points, Span<double> means)
    {
        using InputTransform.Transformed inputs = Prior.Inputs.Apply(points);
        foreach (PosteriorBlock block in Blocks)
        {
            block.Means(inputs.Points, means);
        }
    }

    /// <summary>The posterior means, by alternative and then by point.</summary>
    public double[][] Means(PointBlock points)
    {
        double[] means = new double[Form.Alternatives * points.Count];
        Means(points, means);
        return [.. means.Chunk(points.Count)];
    }

    /// <summary>Gives each point in turn the mean of every alternative, and their spread, without sampling noise.</summary>
    public void Predict(PointBlock points, Span<double> means, Span<double> spreads)
    {
        using InputTransform.Transformed inputs = Prior.Inputs.Apply(points);
        foreach (PosteriorBlock block in Blocks)
        {
            int first = block.Alternatives[0];
            PointPredictions.Predict(block, inputs.Points, means[first..], Form.Alternatives, spreads[first..], SpreadLength);
        }
    }

    /// <summary>The same, as a row of means and a spread for each point.</summary>
    public (double[] Means, double[] Spread)[] Predict(PointBlock points)
    {
        double[] means = new double[points.Count * Form.Alternatives], spreads = new double[points.Count * SpreadLength];
        Predict(points, means, spreads);
        return [.. means.Chunk(Form.Alternatives).Zip(spreads.Chunk(SpreadLength))];
    }

    /// <summary>The mean and variance of one alternative at one point.</summary>
    public (double Mean, double Variance) Predict(int alternative, ReadOnlySpan<double> x)
    {
        using InputTransform.Transformed input = Prior.Inputs.Apply(new PointBlock(x));
        (double mean, double variance) = Blocks[IndexOfBlock(alternative)].Predict(new SiteBlock(input.Points, [alternative]));
        return (mean, Unit * Math.Max(0, variance));
    }

    /// <summary>Fills a tile with L⁻¹ k(readings, columns), for up to a tile's width of inputs.</summary>
    public void Solve(SiteBlock columns, Span<double> tile)
    {
        foreach (PosteriorBlock block in Blocks)
        {
            if (IsJoint || columns.Alternatives.Contains(block.Alternatives[0]))
            {
                block.Solve(columns, tile);
            }
            else
            {
                tile[..block.TileLength].Clear();
            }

            tile = tile[block.TileLength..];
        }
    }

    /// <summary>The posterior means at some inputs, given their solved tile.</summary>
    public void Means(SiteBlock columns, ReadOnlySpan<double> tile, Span<double> means)
    {
        Prior.Means(columns, means);
        foreach (PosteriorBlock block in Blocks)
        {
            block.AddShifts(tile, means);
            tile = tile[block.TileLength..];
        }
    }

    /// <summary>The posterior variance of Σᵢ weights[i] η(sites[i]), in time quadratic in the sites.</summary>
    public double VarianceOfSum(SiteBlock sites, ReadOnlySpan<double> weights)
    {
        using InputTransform.Transformed transformed = Prior.Inputs.Apply(sites.Points);
        SiteBlock inputs = sites.At(transformed.Points);
        double variance = Dense.Dot(weights[..sites.Count], CovarianceWithSum(inputs, inputs, weights));
        foreach (PosteriorBlock block in Blocks)
        {
            double[] explained = CovarianceWithSum(block.Inputs.Block, inputs, weights);
            block.Factor.SolveLower(explained);
            variance -= Dense.Dot(explained, explained);
        }

        return Unit * Math.Max(0, variance);
    }

    private double[] CovarianceWithSum(SiteBlock rows, SiteBlock sites, ReadOnlySpan<double> weights)
    {
        double[] block = new double[Width * sites.Count], result = new double[AlignedBuffer.Pad(rows.Count)];
        for (int first = 0; first < rows.Count && sites.Count > 0; first += Width)
        {
            SiteBlock part = rows.Slice(first, Math.Min(Width, rows.Count - first));
            Prior.Evaluate(part, sites, block, sites.Count);
            for (int i = 0; i < part.Count; i++)
            {
                result[first + i] = Dense.Dot(block.AsSpan(i * sites.Count, sites.Count), weights);
            }
        }

        return result;
    }
}
