namespace Ikg.Posteriors;

/// <summary>A pooled result against its prediction from all the others.</summary>
/// <param name="X">Its point.</param>
/// <param name="Value">The result.</param>
/// <param name="Error">It less the prediction.</param>
/// <param name="Variance">The variance that the model expects of that error, noise included.</param>
internal readonly record struct LeftOut(double[] X, double Value, double Error, double Variance)
{
    /// <summary>The error's size in standard deviations.</summary>
    public double Score => Math.Abs(Error) / Math.Sqrt(Variance);
}
