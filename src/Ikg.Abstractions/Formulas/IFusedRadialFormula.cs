using System.ComponentModel;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>A compiled correlation that can give its value and its slope at once, as those of 1.0 and 1.1 cannot.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFusedRadialFormula : IRadialFormula
{
    /// <summary>Gives ρ, and returns weight × dρ/ds.</summary>
    T SlopeAndValue<T>(T squaredDistance, T weight, out T correlation)
        where T : struct, IDoubleVector<T>;
}
