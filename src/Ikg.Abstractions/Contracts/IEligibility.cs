namespace Ikg;

/// <summary>Where each alternative may be used. Elsewhere it is neither sampled nor chosen.</summary>
public interface IEligibility : IPlugin
{
    /// <summary>Whether an alternative may be used at a point. Any thread may ask, and the answer must never change.</summary>
    /// <param name="alternative">The alternative's index, from 0.</param>
    /// <param name="x">The covariates; a categorical one is the index of its level.</param>
    bool IsAllowed(int alternative, ReadOnlySpan<double> x);
}
