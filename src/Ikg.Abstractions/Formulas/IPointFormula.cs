using System.ComponentModel;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// A compiled function of two points, one pair to a lane and one vector to a covariate. A function of one point ignores y.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPointFormula
{
    /// <summary>The function's value.</summary>
    T Value<T>(scoped ReadOnlySpan<T> x, scoped ReadOnlySpan<T> y)
        where T : struct, IDoubleVector<T>;

    /// <summary>Adds weight × the gradient in x.</summary>
    void AddGradient<T>(scoped ReadOnlySpan<T> x, scoped ReadOnlySpan<T> y, T weight, scoped Span<T> gradient)
        where T : struct, IDoubleVector<T>;

    /// <summary>Adds weight × the gradient in the hyperparameters.</summary>
    void AddParameterGradient<T>(scoped ReadOnlySpan<T> x, scoped ReadOnlySpan<T> y, T weight, scoped Span<T> gradient)
        where T : struct, IDoubleVector<T>;
}
