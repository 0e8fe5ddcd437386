namespace Ikg.Explanations;

/// <summary>A question about one covariate.</summary>
/// <param name="Covariate">Its index.</param>
/// <param name="Yes">The answer in each of its bins, which for a categorical covariate are its levels.</param>
/// <param name="Threshold">The test, for a number.</param>
internal sealed record Split(int Covariate, bool[] Yes, Threshold? Threshold = null)
{
    /// <summary>Asks whether a number lies in the bins up to <paramref name="last"/>.</summary>
    public static Split After(int covariate, Bins bins, int last)
    {
        bool[] yes = new bool[bins.Count];
        yes.AsSpan(0, last + 1).Fill(true);
        return new Split(covariate, yes, bins.Thresholds[last]);
    }

    public bool Holds(ReadOnlySpan<double> x) => Threshold?.Holds(x[Covariate]) ?? Yes[(int)x[Covariate]];
}
