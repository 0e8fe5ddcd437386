using Ikg.Numerics;

namespace Ikg.Posteriors;

/// <summary>
/// Predicts each location's result from all the others, with the parameters kept as they are. It takes one pass over the
/// factor, in place of a refit for each: Rasmussen and Williams, Gaussian Processes for Machine Learning, section 5.4.2.
/// </summary>
internal static class LeaveOneOut
{
    /// <summary>For each location, its result less the prediction, and the variance of that error, noise included.</summary>
    public static (double Error, double Variance)[] Errors(Posterior posterior)
    {
        const int Width = Tile.Width;
        var errors = new (double, double)[posterior.Count];
        double[] tile = new double[posterior.Factor.PaddedCount * Width], precisions = new double[Width];
        for (int first = 0; first < errors.Length; first += Width)
        {
            // The diagonal of A⁻¹ holds the squared lengths of L⁻¹'s columns.
            int count = Math.Min(Width, errors.Length - first);
            Array.Clear(tile);
            for (int c = 0; c < count; c++)
            {
                tile[((first + c) * Width) + c] = 1;
            }

            posterior.Factor.SolveLower(tile, first);
            Tile.SumSquares(tile, precisions);
            for (int c = 0; c < count; c++)
            {
                errors[first + c] = (posterior.Weights[first + c] / precisions[c], posterior.Parameters.Variance / precisions[c]);
            }
        }

        return errors;
    }
}
