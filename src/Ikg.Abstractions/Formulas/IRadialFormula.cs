using System.ComponentModel;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>A compiled correlation ρ, as a function of the squared distance s = r², one vector of distances at a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRadialFormula
{
    /// <summary>A factor of s that the loops apply for nothing, by putting it in with the length scales.</summary>
    static abstract double DistanceFactor { get; }

    /// <summary>Whether ρ has a bounded slope in r, so that a tiny absolute error in r leaves a tiny one in ρ.</summary>
    static virtual bool IsLipschitz => false;

    /// <summary>ρ, given <see cref="DistanceFactor"/> × s.</summary>
    T Value<T>(T scaledDistance)
        where T : struct, IDoubleVector<T>;

    /// <summary>weight × dρ/ds.</summary>
    T Slope<T>(T squaredDistance, T weight)
        where T : struct, IDoubleVector<T>;

    /// <summary>Adds weight × the gradient of ρ in the hyperparameters, and returns weight × dρ/ds.</summary>
    T AddParameterGradient<T>(T squaredDistance, T weight, scoped Span<T> gradient)
        where T : struct, IDoubleVector<T>;
}
