using System.Runtime.CompilerServices;
using Ikg.Formulas;
using Ikg.Numerics;

namespace Ikg.Fitting;

/// <summary>A matrix with a row for each reading and a column for each effect, which starts as zeros.</summary>
internal sealed class Jacobian(int rows, int effects) : IDisposable
{
    private const int Width = Tile.Width;

    private readonly double[] _entries = Cleared(rows * AlignedBuffer.Pad(effects));

    public ReadOnlySpan<double> Entries => _entries.AsSpan(0, rows * AlignedBuffer.Pad(effects));

    /// <summary>One row, padded.</summary>
    public Span<double> this[int row] => _entries.AsSpan(row * AlignedBuffer.Pad(effects), AlignedBuffer.Pad(effects));

    /// <summary>With this as U, adds ½ Uᵀ A⁻¹ U to a score's information. A is the identity if it has no factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddInformation(Score score, CholeskyFactor? factor = null)
    {
        int tiles = (effects + Width - 1) / Width, length = AlignedBuffer.Pad(rows) * Width;
        using var scratch = new Scratch((tiles * length) + (Width * Width));
        Span<double> square = scratch.Span[(tiles * length)..];
        scratch.Span.Clear();
        for (int t = 0; t < tiles; t++)
        {
            Span<double> tile = scratch.Span.Slice(t * length, length);
            int count = Math.Min(Width, effects - (t * Width));
            for (int i = 0; i < rows; i++)
            {
                this[i].Slice(t * Width, count).CopyTo(tile[(i * Width)..]);
            }

            factor?.SolveLower(tile, 0);
            for (int u = 0; u <= t; u++)
            {
                square.Clear();
                Tile.SubtractProduct(tile, scratch.Span.Slice(u * length, length), square);
                for (int r = 0; r < count; r++)
                {
                    Span<double> target =
                        score.Information.AsSpan((((t * Width) + r) * effects) + (u * Width), u < t ? Width : count);
                    for (int c = 0; c < target.Length; c++)
                    {
                        target[c] -= 0.5 * square[(r * Width) + c];
                    }
                }
            }
        }
    }

    public void Dispose() => ThreadArrays<double>.Return(_entries);

    private static double[] Cleared(int length)
    {
        double[] array = ThreadArrays<double>.Rent(length);
        array.AsSpan(0, length).Clear();
        return array;
    }
}
