using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ikg.Generated;

namespace Ikg.Formulas;

/// <summary>Small services for generated formulas.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FormulaSupport
{
    [ThreadStatic]
    private static (IGeneratedFormula Owner, int Dimension, double[] Parameters, IFormula Copy) _lastFitted;

    /// <summary>The instance whose own method has these parameters, or null. It is made anew only when they change.</summary>
    public static IFormula? Fitted(IGeneratedFormula formula, ReadOnlySpan<double> parameters, int dimension)
    {
        if (ReferenceEquals(_lastFitted.Owner, formula) && _lastFitted.Dimension == dimension
            && parameters.SequenceEqual(_lastFitted.Parameters))
        {
            return _lastFitted.Copy;
        }

        IFormula? copy = formula.WithParameters(parameters, dimension);
        if (copy is not null && !ReferenceEquals(copy, formula))
        {
            _lastFitted = (formula, dimension, parameters.ToArray(), copy);
        }

        return copy;
    }

    /// <summary>
    /// The <paramref name="count"/> hyperparameters that follow the length scales. The result is never empty, because a
    /// branch that is not taken reads its first value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<double> Hyperparameters(ReadOnlySpan<double> parameters, int lengthScales, int count)
    {
        BlockChecks.Length(parameters, lengthScales + count);
        return count == 0 ? [0] : parameters.Slice(lengthScales, count);
    }

    /// <summary>Whether an array of lengths or rates states one for each covariate.</summary>
    public static bool IsStated([NotNullWhen(true)] double[]? values, int dimension) =>
        values?.Length == dimension && !values.AsSpan().Contains(0);

    /// <summary>The place after a table that starts at <paramref name="start"/> and has a row for each iteration.</summary>
    /// <exception cref="IkgInputException">The table is too large.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int After(int start, int iterations, int each)
    {
        long end = start + (Math.Max(iterations, 0L) * each);
        if (end > 1 << 24)
        {
            Fail("The loops of a formula have more than 16 million iterations for each pair of points; check its settings.");
        }

        return (int)end;
    }

    /// <summary>The distance r between two points, in length scales.</summary>
    public static double Distance(ReadOnlySpan<double> lengthScales, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        BlockChecks.Dimension(x.Length, new PointBlock(y));
        BlockChecks.Length(lengthScales, x.Length);
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double difference = (x[j] - y[j]) / lengthScales[j];
            sum += difference * difference;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Reports that the author's method would have thrown.</summary>
    /// <exception cref="IkgInputException">Always.</exception>
    [DoesNotReturn]
    public static void Fail(string message) => throw new IkgInputException(message);
}
