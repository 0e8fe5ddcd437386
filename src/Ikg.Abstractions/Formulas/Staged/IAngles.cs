using System.ComponentModel;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// How a block finds the sine and cosine of rate × (a − b), where a belongs to one point and b to the other: from those of
/// each point, or from the angle. Generated code supplies both, and the JIT drops what a way does not use.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IAngles
{
    /// <summary>Whether the sines and cosines of the points are used.</summary>
    static abstract bool IsSplit { get; }

    /// <summary>The sine of rate × position, for one point.</summary>
    static abstract T PointSin<T>(T rate, T position)
        where T : struct, IDoubleVector<T>;

    /// <summary>The cosine of rate × position, for one point.</summary>
    static abstract T PointCos<T>(T rate, T position)
        where T : struct, IDoubleVector<T>;

    /// <summary>The sine of the angle, with its digits even for close points.</summary>
    static abstract T Sin<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T>;

    /// <summary>The sine of the angle to an absolute error, which is enough for the slope of a cosine.</summary>
    static abstract T RoughSin<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T>;

    /// <summary>The cosine of the angle.</summary>
    static abstract T Cos<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T>;
}
