namespace Ikg.Fitting;

/// <summary>One result against its prediction.</summary>
/// <param name="Trial">The result's trial.</param>
/// <param name="Error">It less the prediction.</param>
/// <param name="Variance">The variance that the model expects of that.</param>
internal readonly record struct Residual(Trial Trial, double Error, double Variance)
{
    /// <summary>The error's size in standard deviations.</summary>
    public double Score => Math.Abs(Error) / Math.Sqrt(Variance);
}
