using System.ComponentModel;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>A general kernel that can give its value and its gradient at once, as those of 1.1 cannot.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFusedStagedFormula : IStagedFormula
{
    /// <summary>Does what <see cref="IStagedFormula.AddGradient"/> does, and returns k.</summary>
    T ValueAndGradient<T, TAngles>(
        scoped RowTerms<T> x, scoped Terms<T> y, scoped Terms<double> shared, T weight, scoped Terms<T> dx,
        ref Workspace<T> work)
        where T : struct, IDoubleVector<T>
        where TAngles : struct, IAngles;
}
