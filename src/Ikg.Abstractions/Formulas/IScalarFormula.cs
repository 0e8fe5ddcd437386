using System.ComponentModel;

namespace Ikg.Formulas;

/// <summary>
/// A call of the author's own method, with all its arguments but the points. A function of one point ignores y.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IScalarFormula
{
    /// <summary>The plugin, for messages.</summary>
    IFormula Plugin { get; }

    /// <summary>The method's value.</summary>
    double Value(scoped ReadOnlySpan<double> x, scoped ReadOnlySpan<double> y);
}
