namespace Ikg.Fitting;

/// <summary>One alternative's results at a point, against their prediction from all other cases.</summary>
/// <param name="Trials">The results.</param>
/// <param name="Value">Their mean.</param>
/// <param name="Error">It less the prediction.</param>
/// <param name="Variance">The variance that the model expects of that error, noise included.</param>
/// <param name="Noise">The variance of one result.</param>
/// <param name="ScoreWithinCase">The score given the other alternatives' results for the case, if it has any.</param>
internal readonly record struct LeftOut(
    Trial[] Trials, double Value, double Error, double Variance, double Noise, double? ScoreWithinCase)
{
    public double[] X { get; } = [.. Trials[0].X];

    /// <summary>The error's size in standard deviations, without what the whole case shares, which changes no choice.</summary>
    public double Score => ScoreWithinCase ?? Math.Abs(Error) / Math.Sqrt(Variance);
}
