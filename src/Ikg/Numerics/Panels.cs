using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>
/// The layout of a lower-triangular matrix that grows by rows. Eight rows make a panel, and each row is as long as its
/// panel's last, so rows are whole vectors and adding one moves nothing.
/// </summary>
internal static class Panels
{
    public const int Rows = AlignedBuffer.Line;

    /// <summary>The doubles kept per panel for its diagonal block's inverse: by rows, then by columns.</summary>
    public const int InverseSize = 2 * Rows * Rows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Width(int row) => (row | (Rows - 1)) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Start(int row)
    {
        int first = row & -Rows;
        return (first + Rows) * ((first >> 1) + row - first);
    }
}
