namespace Ikg;

/// <summary>An oracle whose true means are known, so that a rule can be scored.</summary>
public interface IKnownTruth
{
    /// <summary>The mean θ(alternative, x) of the oracle's samples.</summary>
    double Truth(int alternative, ReadOnlySpan<double> x);
}
