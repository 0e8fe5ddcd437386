using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Observations;

/// <summary>The noise of each result, and the part of it that alternatives share within one case.</summary>
internal sealed class NoiseModel(ModelParameters parameters)
{
    private readonly ModelForm _form = parameters.Form;

    public ModelParameters Parameters => parameters;

    /// <summary>A fitted surface sees what the kernel sees, and a plugin sees the covariates themselves.</summary>
    public InputTransform Inputs => _form.Problem.Noise is null ? parameters.Inputs : InputTransform.Identity;

    private double[] UnderSeed => field ??= _form.Layout.NoiseCovariances(parameters.Shared, oldData: false);

    private double[] OnRow => field ??= _form.Layout.NoiseCovariances(parameters.Shared, oldData: true);

    /// <summary>The variance of one result.</summary>
    public double Variance(Trial trial) => Level(trial) * Covariance(trial.IsOldData, trial.Alternative, trial.Alternative);

    /// <summary>λ at a trial's site, or what its report makes of that.</summary>
    public double Level(Trial trial) => Moderate(
        trial.Result?.Variance, Variances(new SiteBlock(new PointBlock(trial.X.AsSpan()), [trial.Alternative]))[0]);

    /// <summary>λ at each site: the variance of a result that reports none.</summary>
    public double[] Variances(SiteBlock sites)
    {
        double[] result = new double[sites.Count], part = new double[sites.Count];
        using InputTransform.Transformed inputs = Inputs.Apply(sites.Points);
        using var sorted = new SitesByAlternative(sites.At(inputs.Points), _form.Alternatives);
        for (int a = 0; a < _form.Alternatives; a++)
        {
            if (!sorted.PlacesOf(a).IsEmpty)
            {
                _form.Noise.At(parameters.Own[a], a, sorted.PointsOf(a), part);
                Entrywise.Scatter(part, sorted.PlacesOf(a), result);
            }
        }

        return result;
    }

    /// <summary>A reported variance is an estimate, so it is shrunk toward λ.</summary>
    public double Moderate(double? report, double variance) => double.Lerp(report ?? 0, variance, Shrinkage(report));

    /// <summary>The weight of λ. A report of 0 leaves it all to λ, which is itself 0 if every report is.</summary>
    public double Shrinkage(double? report) => report > 0 ? parameters.Shared[SharedLayout.ReportShrinkage] : 1;

    /// <summary>The covariance of two alternatives' noise within one case, as a multiple of √(λ λ′).</summary>
    public double Covariance(bool oldData, int first, int second) => parameters.IsIndependent
        ? first == second ? 1 : 0
        : (oldData ? OnRow : UnderSeed)[(first * _form.Alternatives) + second];

    /// <summary>Each row's mean and its variance, which is all that a Gaussian likelihood needs.</summary>
    public GaussianSite[] Sites(PooledCases cases)
    {
        double[] variances = Variances(cases.Sites.Block);
        var sites = new GaussianSite[variances.Length];
        int row = 0;
        foreach (Cell cell in cases.Cells)
        {
            for (int m = 0; m < cell.Size; m++, row++)
            {
                sites[row] = new GaussianSite(cell.Means[m], Moderate(cell.Reports[m], variances[row]) / cell.Cases.Length);
            }
        }

        return sites;
    }

    /// <summary>Correlates the errors of each cell's rows.</summary>
    public Readings Read(PooledCases cases, GaussianSite[] sites)
    {
        var blocks = new ErrorBlock[cases.Cells.Length];
        double[] deviations = [.. sites.Select(site => Math.Sqrt(site.Variance))];
        for (int c = 0, first = 0; c < blocks.Length; first += blocks[c++].Size)
        {
            Cell cell = cases.Cells[c];
            blocks[c] = new ErrorBlock(first, cell.Size, new double[cell.Size * cell.Size]);
            for (int entry = 0; entry < cell.Size * cell.Size; entry++)
            {
                (int m, int k) = Math.DivRem(entry, cell.Size);
                blocks[c].Covariance[entry] = deviations[first + m] * deviations[first + k]
                    * Covariance(cell.IsOldData, cell.Alternatives[m], cell.Alternatives[k]);
            }
        }

        return new Readings(cases.Sites, [.. sites.Select(site => site.Value)], blocks);
    }
}
