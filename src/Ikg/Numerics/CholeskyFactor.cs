using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>
/// The factor L of a growing matrix A = L Lᵀ. The last panel is filled out with rows of the identity, so vectors and
/// tiles have <see cref="PaddedCount"/> rows; the solves clear those past <see cref="Count"/>. Solves may run on many threads.
/// </summary>
internal sealed class CholeskyFactor
{
    /// <summary>The smallest pivot, as a share of A's diagonal. Rounding alone can take one below it, but not far.</summary>
    public const double PivotFloor = 1e-10;

    private const double RoundingAllowance = 1e-6;
    private readonly AlignedBuffer _lower = new(), _inverses = new();

    public int Count { get; private set; }

    public int PaddedCount => AlignedBuffer.Pad(Count);

    /// <summary>The factor of I + H, given the lower triangle of a positive semidefinite H by rows.</summary>
    /// <exception cref="IkgInputException">H is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CholeskyFactor OfIdentityPlus(double[] matrix, int size)
    {
        const int Width = Tile.Width;
        var factor = new CholeskyFactor();
        factor.Reserve(size);
        using var scratch = new Scratch((size + Width) * Width);
        for (int first = 0; first < size; first += Width)
        {
            Span<double> tile = scratch.Span[..((first + Width) * Width)];
            tile.Clear();
            int count = Math.Min(Width, size - first);
            for (int c = 0; c < count; c++)
            {
                for (int row = 0; row <= first + c; row++)
                {
                    tile[(row * Width) + c] = matrix[((first + c) * size) + row] + (row == first + c ? 1 : 0);
                }
            }

            if (!factor.TryAppend(tile, count, out int _))
            {
                throw new IkgInputException(
                    "The likelihood's curvature is not finite; check the kernel and the prior's settings.");
            }
        }

        return factor;
    }

    public double LogDeterminant()
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            sum += Math.Log(Row(i)[i]);
        }

        return 2 * sum;
    }

    /// <summary>Makes room for <paramref name="count"/> rows in one allocation.</summary>
    public void Reserve(int count)
    {
        int padded = AlignedBuffer.Pad(count);
        _lower.Take(Panels.Start(padded));
        _inverses.Take(padded / Panels.Rows * Panels.InverseSize);
    }

    /// <summary>Adds a row to A in O(n²), unless that would make A indefinite.</summary>
    /// <param name="column">The new row's entries left of the diagonal; replaced by L⁻¹ times them.</param>
    /// <param name="diagonal">Its entry on the diagonal.</param>
    /// <param name="pivot">The square of L's new diagonal entry.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAppend(Span<double> column, double diagonal, out double pivot)
    {
        // Plain substitution is backward stable, which the factor needs more than the speed of the blocked solve.
        int n = Count;
        for (int i = 0; i < n; i++)
        {
            Span<double> row = Row(i);
            column[i] = (column[i] - Dense.Dot(row[..i], column)) / row[i];
        }

        if (!TryPivot(diagonal - Dense.Dot(column[..n], column), diagonal, out pivot))
        {
            return false;
        }

        Reserve(n + 1);
        Row(n).Clear();
        column[..n].CopyTo(Row(n));
        Row(n)[n] = Math.Sqrt(pivot);
        Count = n + 1;
        FinishPanels(n);
        return true;
    }

    /// <summary>Adds up to a tile's width of rows to a factor of whole tiles, unless that would make A indefinite.</summary>
    /// <param name="tile">A's new columns, with <see cref="Count"/> + <see cref="Tile.Width"/> finite rows; overwritten.</param>
    /// <param name="count">The number of new columns.</param>
    /// <param name="failed">On failure, the row at which A stopped being positive definite.</param>
    /// <param name="solved">The rows of the tile that L⁻¹ has been applied to already.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAppend(Span<double> tile, int count, out int failed, int solved = 0)
    {
        const int Width = Tile.Width;
        int n = Count;
        Span<double> diagonal = stackalloc double[Width];
        for (int c = 0; c < count; c++)
        {
            diagonal[c] = tile[((n + c) * Width) + c];
        }

        SolveLower(tile, 0, solved);
        for (int c = 0; c < count; c++)
        {
            int row = n + c, group = row & -Tile.Group;
            Span<double> target = tile[(row * Width)..];
            if (row == group)
            {
                Tile.Eliminate(tile[c..], 1, Width, tile[..(row * Width)], target);
            }

            Span<double> above = tile[(group * Width)..(row * Width)];
            Tile.Substitute(tile[((group * Width) + c)..], Width, above, 1, target);
            if (!TryPivot(target[c], diagonal[c], out double pivot))
            {
                failed = row;
                return false;
            }

            target[..c].Clear();
            target[c] = pivot;
            Tile.Substitute([], 0, [], 1 / Math.Sqrt(pivot), target);
        }

        Reserve(n + count);
        for (int c = 0; c < count; c++)
        {
            Span<double> row = Row(n + c);
            for (int k = 0; k <= n + c; k++)
            {
                row[k] = tile[(k * Width) + c];
            }

            row[(n + c + 1)..].Clear();
        }

        (Count, failed) = (n + count, -1);
        FinishPanels(n);
        return true;
    }

    /// <summary>Drops every row from <paramref name="count"/> on.</summary>
    public void Truncate(int count)
    {
        Count = count;
        FinishPanels(count);
    }

    /// <summary>Replaces <paramref name="vector"/> with L⁻¹ times it.</summary>
    public void SolveLower(Span<double> vector) => Solve(vector, transposed: false);

    /// <summary>Replaces <paramref name="vector"/> with L⁻ᵀ times it.</summary>
    public void SolveUpper(Span<double> vector) => Solve(vector, transposed: true);

    /// <summary>
    /// Replaces a tile with L⁻¹ times it. Rows above <paramref name="first"/>, a panel's first, count as zero, and those above
    /// <paramref name="solved"/> are done already.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveLower(Span<double> tile, int first, int solved = 0)
    {
        const int Width = Tile.Width;
        tile[(Count * Width)..(PaddedCount * Width)].Clear();
        ReadOnlySpan<double> lower = _lower.Span;
        for (int group = Math.Max(first, solved); group < Count; group += Tile.Group)
        {
            Span<double> target = tile[(group * Width)..];
            Tile.Eliminate(
                lower[(Panels.Start(group) + first)..], Panels.Width(group), 1, tile[(first * Width)..(group * Width)], target);
            for (int r = 0; r < Tile.Group; r++)
            {
                ReadOnlySpan<double> factors = lower[(Panels.Start(group + r) + group)..];
                Tile.Substitute(factors, 1, target[..(r * Width)], 1 / factors[r], target[(r * Width)..]);
            }
        }
    }

    /// <summary>Replaces a tile's rows from <paramref name="first"/> on with those of L⁻ᵀ times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveUpper(Span<double> tile, int first)
    {
        const int Width = Tile.Width, Group = Tile.Group;
        int end = (Count + Group - 1) & -Group;
        using var scratch = new Scratch(Group * (end + 1));
        Span<double> strip = scratch.Span;
        ReadOnlySpan<double> lower = _lower.Span;
        for (int group = end - Group; group >= first; group -= Group)
        {
            // Rows of L differ in length, so its four columns are gathered to give them a constant step.
            for (int k = group, start = Panels.Start(group) + group; k < end; start += Panels.Width(k), k++)
            {
                lower.Slice(start, Group).CopyTo(strip.Slice((k - group) * Group, Group));
            }

            Span<double> target = tile[(group * Width)..(end * Width)];
            Tile.Eliminate(strip[(Group * Group)..], 1, Group, target[(Group * Width)..], target);
            for (int r = Group - 1; r >= 0; r--)
            {
                Span<double> solved = target[((r + 1) * Width)..(Group * Width)];
                Tile.Substitute(
                    strip[(((r + 1) * Group) + r)..], Group, solved, 1 / strip[(r * Group) + r], target[(r * Width)..]);
            }
        }
    }

    private static bool TryPivot(double remainder, double diagonal, out double pivot)
    {
        pivot = Math.Max(remainder, 0.5 * PivotFloor * diagonal);
        return diagonal > 0 && remainder >= -RoundingAllowance * diagonal && double.IsFinite(pivot);
    }

    private Span<double> Row(int row) => _lower.Span.Slice(Panels.Start(row), Panels.Width(row));

    private void Solve(Span<double> vector, bool transposed)
    {
        vector[Count..PaddedCount].Clear();
        VectorSolve.Solve(_lower.Span, _inverses.Span, vector[..PaddedCount], transposed);
    }

    /// <summary>
    /// Pads the last panel, and inverts the diagonal blocks from the one that holds <paramref name="changed"/> on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FinishPanels(int changed)
    {
        const int Rows = Panels.Rows;
        for (int i = Count; i < PaddedCount; i++)
        {
            Row(i).Clear();
            Row(i)[i] = 1;
        }

        for (int first = changed & -Rows; first < Count; first += Rows)
        {
            Span<double> inverse = _inverses.Span.Slice(first / Rows * Panels.InverseSize, Panels.InverseSize);
            inverse.Clear();
            for (int r = 0; r < Rows; r++)
            {
                Span<double> row = Row(first + r)[first..];
                double reciprocal = 1 / row[r];
                for (int c = 0; c <= r; c++)
                {
                    double sum = c == r ? 1 : 0;
                    for (int k = c; k < r; k++)
                    {
                        sum -= row[k] * inverse[(k * Rows) + c];
                    }

                    inverse[(r * Rows) + c] = inverse[((Rows + c) * Rows) + r] = sum * reciprocal;
                }
            }
        }
    }
}
