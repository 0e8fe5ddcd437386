using System.ComponentModel;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// A general kernel, compiled in stages by what each value depends on: the settings, x, y, or both points. A stage leaves its
/// results as terms. A point's terms start with its covariates; the shared ones with a place for each hyperparameter.
/// Derivatives run through the stages backwards, in arrays of the same layout.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStagedFormula
{
    /// <summary>Whether the formula uses its <see cref="IAngles"/>.</summary>
    static abstract bool HasAngles { get; }

    /// <summary>Whether some term of a point depends on a hyperparameter.</summary>
    static abstract bool HasFittedPointTerms { get; }

    /// <summary>The number of terms that all points share.</summary>
    int SharedTermCount { get; }

    /// <summary>The number of terms of x.</summary>
    int XTermCount { get; }

    /// <summary>The number of terms of y.</summary>
    int YTermCount { get; }

    /// <summary>Writes the shared terms.</summary>
    void PrepareShared<T>(scoped Span<double> shared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>;

    /// <summary>Writes the terms of a vector of points x, after their covariates.</summary>
    void PrepareX<T, TAngles>(scoped Span<T> x, scoped Terms<double> shared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>
        where TAngles : struct, IAngles;

    /// <summary>Writes the terms of a vector of points y, after their covariates.</summary>
    void PrepareY<T, TAngles>(scoped Span<T> y, scoped Terms<double> shared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>
        where TAngles : struct, IAngles;

    /// <summary>k(x, y), for one x and a vector of y.</summary>
    T Value<T, TAngles>(scoped RowTerms<T> x, scoped Terms<T> y, scoped Terms<double> shared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>
        where TAngles : struct, IAngles;

    /// <summary>k(x, x), from the covariates alone.</summary>
    T Diagonal<T>(scoped ReadOnlySpan<T> x, scoped Terms<double> shared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>;

    /// <summary>Adds weight × the derivatives of k in x's terms.</summary>
    void AddGradient<T, TAngles>(
        scoped RowTerms<T> x, scoped Terms<T> y, scoped Terms<double> shared, T weight, scoped Terms<T> dx,
        ref Workspace<T> work)
        where T : struct, IDoubleVector<T>
        where TAngles : struct, IAngles;

    /// <summary>Passes the derivatives in x's terms on to its covariates.</summary>
    void PassXToCovariates<T>(scoped Terms<T> x, scoped Terms<double> shared, scoped Terms<T> dx, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>;

    /// <summary>Adds weight × the derivatives of k in the terms that depend on hyperparameters.</summary>
    void AddParameterGradient<T, TAngles>(
        scoped RowTerms<T> x, scoped Terms<T> y, scoped Terms<double> shared, T weight, scoped Terms<T> dx, scoped Terms<T> dy,
        scoped Terms<T> dShared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>
        where TAngles : struct, IAngles;

    /// <summary>Passes the derivatives in x's terms on to the shared ones.</summary>
    void PassXToShared<T>(
        scoped Terms<T> x, scoped Terms<double> shared, scoped Terms<T> dx, scoped Terms<T> dShared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>;

    /// <summary>Passes the derivatives in y's terms on to the shared ones.</summary>
    void PassYToShared<T>(
        scoped Terms<T> y, scoped Terms<double> shared, scoped Terms<T> dy, scoped Terms<T> dShared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>;

    /// <summary>Passes the derivatives in the shared terms on to the hyperparameters.</summary>
    void PassSharedToParameters<T>(scoped Terms<T> dShared, ref Workspace<T> work)
        where T : struct, IDoubleVector<T>;
}
