using System.Numerics.Tensors;
using Ikg.Numerics;

namespace Ikg.Diagnosis;

/// <summary>Tests whether a few neighbouring values lie on a plane with a step in it.</summary>
internal sealed class StepTest
{
    private const int FewestOnASide = 4;

    /// <summary>The least step, in deviations of what the plane and the step leave, and in standard errors of its own.</summary>
    private const double Clear = 5, Sure = 7;

    private readonly double[][] _columns;
    private readonly double[] _values, _residuals;
    private readonly List<double[]> _basis = [];

    /// <param name="columns">Each covariate's position at every point, in units of about the points' spread.</param>
    /// <param name="values">The values.</param>
    public StepTest(double[][] columns, double[] values)
    {
        (_columns, _values) = (columns, values);
        foreach (double[] column in columns.Prepend([.. values.Select(_ => 1.0)]).Select(Unexplained))
        {
            double norm = TensorPrimitives.Norm<double>(column);
            _basis.AddRange(norm > 1e-9 ? [[.. column.Select(value => value / norm)]] : []);
        }

        _residuals = Unexplained(values);
    }

    /// <summary>The clearest step across one covariate, if any is clear.</summary>
    public Step? AcrossOne() => _columns
        .SelectMany(column => column.Distinct().Select(limit => Try([.. column.Select(value => value > limit ? 1.0 : 0)])))
        .MinBy(step => step?.Scatter);

    /// <summary>The step at the widest gap between the values, if it is clear, wherever their points lie.</summary>
    public Step? BetweenValues()
    {
        double[] sorted = [.. _values.Order()];
        int below =
            Enumerable.Range(FewestOnASide, sorted.Length - (2 * FewestOnASide) + 1).MaxBy(k => sorted[k] - sorted[k - 1]);
        return Try([.. _values.Select(value => value > sorted[below - 1] ? 1.0 : 0)]);
    }

    /// <summary>Whether a plane parts a step's two sides. If none does, it is noise with two modes.</summary>
    public bool IsParted(Step step) => LogisticRegression
        .Fit(step.Sides, [.. _basis.Select(column => (column, 0.0, 1000.0))]).LogOdds
        .Select((logOdds, i) => logOdds > 0 == step.Sides[i] > 0).All(right => right);

    private Step? Try(double[] sides)
    {
        double[] step = Unexplained(sides);
        (double count, double squares) = (sides.Sum(), Dense.Dot(step, step));
        if (Math.Min(count, sides.Length - count) < FewestOnASide || squares < 1e-6)
        {
            return null;
        }

        double height = Dense.Dot(step, _residuals) / squares;
        double left = Math.Max(0, Dense.Dot(_residuals, _residuals) - (height * height * squares));
        double scatter = Math.Sqrt(left / (sides.Length - _basis.Count - 1));
        return Math.Abs(height) > scatter * Math.Max(Clear, Sure / Math.Sqrt(squares))
            ? new Step(sides, Math.Abs(height), scatter)
            : null;
    }

    private double[] Unexplained(double[] vector)
    {
        double[] rest = [.. vector];
        _basis.ForEach(unit => TensorPrimitives.MultiplyAdd(unit, -Dense.Dot(unit, rest), rest, rest));
        return rest;
    }

    /// <param name="Sides">0 or 1 for each point.</param>
    /// <param name="Height">The step's size.</param>
    /// <param name="Scatter">The deviation of what is left.</param>
    internal sealed record Step(double[] Sides, double Height, double Scatter);
}
