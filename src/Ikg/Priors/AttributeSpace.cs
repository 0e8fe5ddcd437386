using System.Globalization;
using Ikg.Numerics;
using Ikg.Problems;

namespace Ikg.Priors;

/// <summary>
/// The alternatives as points, by their attributes. Only those with the same attributes can be near each other.
/// </summary>
internal sealed class AttributeSpace
{
    private readonly PointList _points;

    /// <summary>1 for two alternatives that have the same attributes, and otherwise 0.</summary>
    private readonly double[] _comparable;

    private AttributeSpace(string[] names, double[][] columns, int alternatives)
    {
        (Names, _points) = (names, new PointList(names.Length));
        _points.Resize(alternatives);
        for (int t = 0; t < names.Length; t++)
        {
            Spread(columns[t]).CopyTo(_points.Column(t));
        }

        bool Alike(int a, int b) => columns.All(column => double.IsNaN(column[a]) == double.IsNaN(column[b]))
            && (a == b || columns.Any(column => !double.IsNaN(column[a])));
        IEnumerable<int> all = Enumerable.Range(0, alternatives);
        _comparable = [.. all.SelectMany(a => all.Select(b => Alike(a, b) ? 1.0 : 0))];
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Each alternative's attributes, scaled to [−1, 1]; 0 for one that it lacks.</summary>
    public PointBlock Points => _points.Block;

    /// <summary>Null unless some attribute differs between alternatives that have it.</summary>
    public static AttributeSpace? Of(Problem problem)
    {
        (string Name, double[] Values)[] columns = [.. Columns(problem).Where(each => Known(each.Values).Length > 1)];
        return columns.Length == 0
            ? null
            : new([.. columns.Select(each => each.Name)], [.. columns.Select(each => each.Values)], problem.Alternatives.Count);
    }

    /// <summary>The correlation of every two alternatives, by rows.</summary>
    public double[] Correlations(IKernel kernel, ReadOnlySpan<double> lengthScales)
    {
        double[] correlations = new double[_comparable.Length];
        kernel.Evaluate(lengthScales, Points, Points, correlations, Points.Count);
        return Masked(correlations);
    }

    private static IEnumerable<(string Name, double[] Values)> Columns(Problem problem)
    {
        if (problem.Attributes is not { } stated)
        {
            double[] numbers = [.. problem.Alternatives.Select(AsNumber)];
            return numbers.Any(double.IsNaN) ? [] : [("name", numbers)];
        }

        double Value(string alternative, string name) =>
            stated.GetValueOrDefault(alternative)?.GetValueOrDefault(name, double.NaN) ?? double.NaN;
        return AttributeCheck.NamesIn(stated).Select(name => (name, problem.Alternatives.Select(a => Value(a, name)).ToArray()));
    }

    private static double AsNumber(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && Math.Abs(number) <= Limits.Magnitude
            ? number
            : double.NaN;

    private static double[] Known(double[] values) => [.. values.Where(value => !double.IsNaN(value)).Distinct().Order()];

    /// <summary>People space alternatives as they expect them to matter, so 1, 2, 4, 8 is taken by its logarithms.</summary>
    private static double[] Spread(double[] values)
    {
        static double WidestGap(double[] sorted) =>
            sorted.Zip(sorted[1..], (low, high) => high - low).Max() / (sorted[^1] - sorted[0]);

        double[] known = Known(values);
        if (known[0] > 0 && WidestGap([.. known.Select(value => Math.Log(value))]) < 0.9 * WidestGap(known))
        {
            values = [.. values.Select(value => Math.Log(value))];
            known = Known(values);
        }

        return [.. values.Select(value => double.IsNaN(value) ? 0 : (2 * (value - known[0]) / (known[^1] - known[0])) - 1)];
    }

    private double[] Masked(IEnumerable<double> matrix) => [.. matrix.Zip(_comparable, (entry, mask) => entry * mask)];
}
