namespace Ikg.Observations;

/// <summary>
/// The covariance, by rows, of the errors of <paramref name="Size"/> readings from <paramref name="First"/> on.
/// </summary>
internal readonly record struct ErrorBlock(int First, int Size, double[] Covariance)
{
    public double this[int row, int column] => Covariance[((row - First) * Size) + column - First];
}
