using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// An exact posterior on a few hundred neighbouring rows. Whatever needs A⁻¹ is done batch by batch, which is exact for a small
/// study and takes time linear in a large one. It reuses its memory, and belongs to one thread at a time.
/// </summary>
internal sealed class Batch(ModelForm form, PooledCases cases)
{
    private readonly AlignedBuffer _inverse = new();
    private ILikelihood? _likelihood;
    private int _inverted = -1;

    public PooledCases Cases => cases;

    public PosteriorBlock Block { get; } = new(form.Dimension, [.. Enumerable.Range(0, form.Alternatives)]);

    public NoiseModel Noise { get; private set; } = null!;

    /// <summary>
    /// The normal reading that stands for each row. Unless the likelihood is Gaussian, they last until refined.
    /// </summary>
    public GaussianSite[] Sites { get; private set; } = [];

    /// <summary>A⁻¹, by rows.</summary>
    public ReadOnlySpan<double> Inverse
    {
        get
        {
            Span<double> inverse = _inverse.Take(Block.Count * Block.Count);
            if (_inverted != Block.Version)
            {
                InverseTiles.Fill(Block.Factor, inverse);
                _inverted = Block.Version;
            }

            return inverse;
        }
    }

    public void Condition(PriorCovariance prior, NoiseModel noise)
    {
        ILikelihood likelihood = noise.Parameters.Likelihood;
        Sites = likelihood.IsGaussian ? noise.Sites(cases) : likelihood == _likelihood ? Sites : FirstSites(likelihood);
        (_likelihood, Noise) = (likelihood, noise);
        Block.Condition(prior, noise.Read(cases, Sites));
    }

    /// <summary>One sweep of expectation propagation. Returns by what share it moved the sites' variances.</summary>
    public double Refine()
    {
        GaussianSite[] before = Sites;
        Sites =
        [
            .. LeaveOut().Select(row => _likelihood!.Approximate(row.Cell.Values[row.Member], 0, row.Latent, row.LatentVariance)),
        ];
        Condition(Block.Prior, Noise);
        return Math.Sqrt(before.Zip(Sites, (then, now) => Math.Pow(Math.Log(now.Variance / then.Variance), 2)).Average());
    }

    /// <summary>
    /// Predicts each cell from all the others: its readings less (A⁻¹)꜀꜀⁻¹ α꜀, with the covariance (A⁻¹)꜀꜀⁻¹. See Rasmussen and
    /// Williams, Gaussian Processes for Machine Learning, section 5.4.2.
    /// </summary>
    public Cavity[] LeaveOut()
    {
        var rows = new Cavity[Block.Count];
        double unit = Block.Prior.Unit;
        foreach ((Cell cell, ErrorBlock errors) in cases.Cells.Zip(Block.Readings.Blocks))
        {
            double[] covariance = SmallMatrix.Part(Inverse, rows.Length, errors.First, cell.Size);
            SmallMatrix.Invert(covariance, cell.Size);
            for (int m = 0, row = errors.First; m < cell.Size; m++, row++)
            {
                double error =
                    Math.Sqrt(unit) * Dense.Dot(covariance.AsSpan(m * cell.Size, cell.Size), Block.Weights[errors.First..]);
                double variance = (unit * covariance[m * (cell.Size + 1)]) - errors[row, row];
                double score = Math.Abs(Block.Weights[row]) / Math.Sqrt(Inverse[row * (rows.Length + 1)]);
                rows[row] = new Cavity(cell, m, Sites[row].Value - error, Math.Max(0, variance), score);
            }
        }

        return rows;
    }

    /// <summary>Each row is first predicted by the overall mean, give or take one.</summary>
    private GaussianSite[] FirstSites(ILikelihood likelihood)
    {
        double[][] rows = [.. cases.Cells.SelectMany(cell => cell.Values)];
        int count = rows.Sum(row => row.Length);
        double overall = likelihood.Link(rows.Sum(row => row.Sum()) / count, count);
        return [.. rows.Select(row => likelihood.Approximate(row, 0, overall, 1))];
    }
}
