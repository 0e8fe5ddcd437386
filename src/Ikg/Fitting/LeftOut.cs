namespace Ikg.Fitting;

/// <summary>One alternative's results at a point, against their prediction from all other cases.</summary>
/// <param name="Trials">The results.</param>
/// <param name="Value">Their mean.</param>
/// <param name="Error">It less the prediction.</param>
/// <param name="Variance">The variance that the model expects of that error, noise included.</param>
/// <param name="Noise">The variance of one result.</param>
internal readonly record struct LeftOut(Trial[] Trials, double Value, double Error, double Variance, double Noise)
{
    public double[] X { get; } = [.. Trials[0].X];

    /// <summary>The error's size in standard deviations.</summary>
    public double Score => Math.Abs(Error) / Math.Sqrt(Variance);
}
