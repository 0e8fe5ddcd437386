using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;

namespace Ikg.Priors;

/// <summary>
/// Sums the gradient of Σ weights ∘ a <see cref="JointCovariance"/> over blocks of its matrix on some sites. The gradient is
/// in that covariance's own numbers, and laid out as they are.
/// </summary>
/// <param name="prior">The covariance.</param>
/// <param name="sites">The sites.</param>
/// <param name="own">Receives the gradient in each alternative's <see cref="Hyperparameters.Values"/>.</param>
internal sealed class CovarianceGradient(JointCovariance prior, SiteList sites, double[][] own)
{
    private const int Width = Tile.Width;

    private readonly double[] _amplitudes = AmplitudesAt(prior, sites);

    public double[][] Own => own;

    public double[] Levels { get; } = new double[prior.Levels.Length];

    public SharedProcess[] Processes { get; } =
        [.. prior.Processes.Select(each => new SharedProcess(new double[each.Between.Length], new double[each.Kernel.Length]))];

    /// <summary>For each site, what scaling its row and column of the levels' covariance would do.</summary>
    public double[] LevelSlopes { get; } = new double[sites.Count];

    /// <summary>For the caller to fill, who can find it with no pass over the matrix.</summary>
    public double[] Amplitude { get; } = new double[prior.Amplitude.Length];

    /// <summary>
    /// Adds a tile: the rows from <paramref name="first"/> on, of as many columns from there. It spoils the weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int first, Span<double> weights)
    {
        SiteBlock rows = sites.Block.Slice(first, sites.Count - first), columns = rows.Slice(0, Math.Min(Width, rows.Count));
        using var sortedRows = new SitesByAlternative(rows, own.Length);
        using var sortedColumns = new SitesByAlternative(columns, own.Length);
        using var scratch = new Scratch(2 * rows.Count * Width);
        AddLevels(sortedRows, columns, weights, LevelSlopes.AsSpan(first));
        ReadOnlySpan<double> amplitudes = _amplitudes.AsSpan(first), nothing = stackalloc double[Width];
        for (int i = 0; i < rows.Count; i++)
        {
            Span<double> row = weights.Slice(i * Width, columns.Count);
            Entrywise.ScaledProduct(amplitudes[i], amplitudes, row, nothing, row);
        }

        for (int p = 0; p < Processes.Length; p++)
        {
            AddShared(p, rows, sortedRows, columns, weights, scratch.Span);
        }

        for (int a = 0; a < own.Length; a++)
        {
            AddOwn(a, sortedRows, sortedColumns, weights, scratch.Span);
        }
    }

    private static double[] AmplitudesAt(JointCovariance prior, SiteList sites)
    {
        double[] amplitudes = new double[sites.Count];
        prior.Amplitudes(sites.Block.Points, amplitudes);
        return amplitudes;
    }

    /// <summary>Adds each column's sum to the entry of a matrix that lies between an alternative and the column's.</summary>
    private void Spread(ReadOnlySpan<double> sums, int alternative, SiteBlock columns, double[] matrix)
    {
        for (int j = 0; j < columns.Count; j++)
        {
            matrix[(alternative * own.Length) + columns.Alternatives[j]] += sums[j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLevels(SitesByAlternative rows, SiteBlock columns, ReadOnlySpan<double> weights, Span<double> slopes)
    {
        Span<double> ties = stackalloc double[columns.Count], sums = stackalloc double[columns.Count];
        for (int a = 0; a < own.Length; a++)
        {
            sums.Clear();
            foreach (int i in prior.Tie(prior.Levels, a, rows, columns, ties))
            {
                TensorPrimitives.Add(sums, weights.Slice(i * Width, columns.Count), sums);
                slopes[i] += Dense.Dot(ties, weights[(i * Width)..]);
            }

            Entrywise.AddProduct(sums, ties, slopes[..columns.Count]);
            Spread(sums, a, columns, Levels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShared(
        int p, SiteBlock rows, SitesByAlternative sorted, SiteBlock columns, ReadOnlySpan<double> weights, Span<double> space)
    {
        (IKernel kernel, SharedProcess process) = (prior.Form.Kernel, prior.Processes[p]);
        Span<double> ties = stackalloc double[columns.Count], sums = stackalloc double[columns.Count];
        ReadOnlySpan<double> nothing = stackalloc double[Width];
        kernel.Evaluate(process.Kernel, rows.Points, columns.Points, space, Width);
        for (int a = 0; a < own.Length; a++)
        {
            sums.Clear();
            foreach (int i in prior.Tie(process.Between, a, sorted, columns, ties))
            {
                // Once a row of the kernel is summed, its place takes the weights for the kernel's own gradient.
                Span<double> row = space.Slice(i * Width, columns.Count);
                Entrywise.AddProduct(weights[(i * Width)..], row, sums);
                Entrywise.ScaledProduct(1, weights[(i * Width)..], ties, nothing, row);
            }

            Spread(sums, a, columns, Processes[p].Between);
        }

        kernel.AddParameterGradient(process.Kernel, rows.Points, columns.Points, space, Width, Processes[p].Kernel);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOwn(
        int a, SitesByAlternative rows, SitesByAlternative columns, ReadOnlySpan<double> weights, Span<double> space)
    {
        ReadOnlySpan<int> down = rows.PlacesOf(a), across = columns.PlacesOf(a);
        int size = down.Length * across.Length;
        if (size == 0)
        {
            return;
        }

        (ModelForm form, Hyperparameters parameters) = (prior.Form, prior.Own[a]);
        Span<double> picked = space[..size], block = space.Slice(size, size);
        double variance = parameters.Variance / prior.Unit;
        for (int i = 0; i < down.Length; i++)
        {
            for (int j = 0; j < across.Length; j++)
            {
                picked[(j * down.Length) + i] = variance * weights[(down[i] * Width) + across[j]];
            }
        }

        form.Kernel.Evaluate(parameters.Kernel, columns.PointsOf(a), rows.PointsOf(a), block, down.Length);
        own[a][Hyperparameters.VarianceIndex] += Dense.Dot(picked, block) / parameters.Variance;
        form.Kernel.AddParameterGradient(
            parameters.Kernel, columns.PointsOf(a), rows.PointsOf(a), picked, down.Length, own[a].AsSpan(form.KernelRange));
    }
}
