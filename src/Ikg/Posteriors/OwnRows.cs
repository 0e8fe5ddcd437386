using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>One alternative's readings within a block, kept together since a kernel is summed over them in one call.</summary>
internal sealed class OwnRows(int dimension, int alternative)
{
    private readonly List<int> _places = [];
    private readonly AlignedBuffer _weights = new();

    public int Alternative => alternative;

    public PointList Inputs { get; } = new(dimension);

    /// <summary>√unit × α, summed over these rows.</summary>
    public double Total { get; private set; }

    /// <summary>√unit × s × α for each row.</summary>
    public ReadOnlySpan<double> Weights => _weights.Span[..Inputs.Count];

    public void Add(int place, ReadOnlySpan<double> input)
    {
        _places.Add(place);
        Inputs.Add(input);
    }

    /// <summary>Forgets the rows whose place in the block is <paramref name="count"/> or later.</summary>
    public void Truncate(int count)
    {
        int found = _places.BinarySearch(count);
        CollectionsMarshal.SetCount(_places, found < 0 ? ~found : found);
        Inputs.Resize(_places.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(ReadOnlySpan<double> blockWeights, PriorCovariance prior)
    {
        Span<double> weights = _weights.Take(_places.Count);
        prior.Amplitudes(Inputs.Block, weights);
        (Total, double root) = (0, Math.Sqrt(prior.Unit));
        for (int i = 0; i < weights.Length; i++)
        {
            Total += root * blockWeights[_places[i]];
            weights[i] *= root * blockWeights[_places[i]];
        }
    }

    /// <summary>Sets each of <paramref name="sums"/> to Σᵢ weights[i] k(inputs[i], point).</summary>
    public void Sum(IKernel kernel, ReadOnlySpan<double> parameters, PointBlock points, Span<double> sums)
    {
        sums.Clear();
        KernelSums.Add(kernel, parameters, Inputs.Block, Weights, points, sums);
    }
}
