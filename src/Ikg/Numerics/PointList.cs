using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>A growing list of points, stored as a <see cref="PointBlock"/>.</summary>
internal sealed class PointList(int dimension)
{
    private AlignedBuffer _values = new();
    private int _stride;

    public int Count { get; private set; }

    public PointBlock Block
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_values.Span, Count, dimension, _stride);
    }

    /// <summary>What <see cref="Padded"/> last returned, while no point has changed since.</summary>
    public PointBlock PaddedBlock
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_values.Span, AlignedBuffer.Pad(Count), dimension, _stride);
    }

    public static PointList Of(int dimension, IEnumerable<IEnumerable<double>> points)
    {
        var list = new PointList(dimension);
        foreach (IEnumerable<double> x in points)
        {
            list.Add([.. x]);
        }

        return list;
    }

    public double[] PointAt(int index)
    {
        double[] x = new double[dimension];
        Block.CopyPoint(index, x);
        return x;
    }

    public Span<double> Column(int covariate) => _values.Span.Slice(covariate * _stride, Count);

    public void Add(ReadOnlySpan<double> x)
    {
        Resize(Count + 1);
        Span<double> values = _values.Span;
        for (int j = 0; j < dimension; j++)
        {
            values[(j * _stride) + Count - 1] = x[j];
        }
    }

    /// <summary>Keeps the first points; any new ones are for the caller to fill.</summary>
    public void Resize(int count)
    {
        if (count > _stride)
        {
            // An odd number of cache lines keeps the covariates of one point in different cache sets.
            int stride = AlignedBuffer.Pad(Math.Max(count, 2 * _stride)) | AlignedBuffer.Line;
            var values = new AlignedBuffer();
            Span<double> target = values.Take(dimension * stride);
            for (int j = 0; j < dimension; j++)
            {
                Column(j).CopyTo(target[(j * stride)..]);
            }

            (_values, _stride) = (values, stride);
        }

        Count = count;
    }

    /// <summary>The points with the last repeated up to a whole number of vectors, which spares kernels a ragged end.</summary>
    public PointBlock Padded()
    {
        int padded = AlignedBuffer.Pad(Count);
        for (int j = 0; j < dimension && padded > Count; j++)
        {
            Span<double> column = _values.Span.Slice(j * _stride, padded);
            for (int i = Count; i < padded; i++)
            {
                column[i] = column[Count - 1];
            }
        }

        return PaddedBlock;
    }
}
