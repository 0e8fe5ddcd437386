namespace Ikg.Yardstick;

/// <summary>An exercise whose results are its means plus normal noise that no seed can pair.</summary>
internal abstract class NoisyFunction(double deviation) : Exercise
{
    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (deviation * Gauss(Apart(random, alternative)));
}
