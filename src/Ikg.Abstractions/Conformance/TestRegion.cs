using System.Globalization;

namespace Ikg.Checks;

/// <summary>A box of covariates, with the points and parameters at which a formula is tried in it.</summary>
internal sealed class TestRegion(IReadOnlyList<CovariateRange> ranges, IReadOnlyList<FormulaParameter> parameters, int seed)
{
    /// <summary>What output buffers hold beforehand, to show whether a method sets, adds or overruns.</summary>
    public const double Filler = 1e-200;

    private readonly SeededRandom _random = new((ulong)seed);

    /// <summary>Lengths on both sides of each vector width and of its unrolled multiples.</summary>
    public static IReadOnlyList<int> BlockLengths { get; } = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 67];

    public int Dimension => ranges.Count;

    /// <summary>Whether the ranges are the user's, so that the formula must have values at their ends.</summary>
    public bool EndsAreMeant { get; init; }

    /// <summary>Whether <see cref="Parameters"/> depends on its argument.</summary>
    public bool HasLengthScales => parameters.Any(parameter => parameter.LengthScaleOf is not null || parameter.IsUnstated);

    public static double[] Output(int length) => [.. Enumerable.Repeat(Filler, length + 1)];

    public static string Show(double[] x) =>
        $"({string.Join(", ", x.Select(v => v.ToString("G6", CultureInfo.InvariantCulture)))})";

    /// <summary>The plugin's own values, with each unstated length near the given share of its covariate's range.</summary>
    public double[] Parameters(double lengthScale = 0.5)
    {
        return
        [
            .. parameters.Select(p => p switch
            {
                { LengthScaleOf: int j } => Length(j),
                { IsUnstated: true, LengthOf: int j } => Math.Clamp(Length(j), p.Min, p.Max),
                { IsUnstated: true, RateOf: int j } => Math.Clamp(1 / Length(j), p.Min, p.Max),
                _ => p.Value,
            }),
        ];

        double Length(int covariate) => lengthScale * Width(covariate) * (1 + (0.1 * covariate));
    }

    /// <summary>The parameters with one hyperparameter at a time moved to a bound, as a fit may move it.</summary>
    public IEnumerable<(string Change, double[] Values)> ParametersAtBounds(double lengthScale = 0.5) =>
        from index in Enumerable.Range(0, parameters.Count)
        where double.IsFinite(parameters[index].Max)
        from bound in new[] { parameters[index].Min, parameters[index].Max }
        where bound != 0 || (parameters[index].LengthOf ?? parameters[index].RateOf) is null
        select (
            FormattableString.Invariant($" with {parameters[index].Name} = {bound}"),
            Parameters(lengthScale).Select((value, i) => i == index ? bound : value).ToArray());

    public TestPoints Points(int count) => new([.. Enumerable.Range(0, count).Select(_ => ranges.Select(Draw).ToArray())]);

    /// <summary>The lowest and the highest corner, and for each end of each range a point there.</summary>
    public TestPoints Ends() => new(
    [
        [.. ranges.Select(range => range.Min)],
        [.. ranges.Select(range => range.Max)],
        .. from j in Enumerable.Range(0, Dimension)
           from end in new[] { ranges[j].Min, ranges[j].Max }
           select ranges.Select((range, k) => k == j ? end : Draw(range)).ToArray(),
    ]);

    /// <summary>Weights of both signs, none near 0.</summary>
    public double[] Weights(int count) =>
        [.. Enumerable.Range(0, count).Select(i => (i % 3 == 2 ? -1 : 1) * (0.5 + _random.NextDouble()))];

    public void ExpectGradientInX(double[] gradient, double[] x, Func<double[], double[]> terms)
    {
        foreach (int j in Enumerable.Range(0, Dimension).Where(j => !ranges[j].IsDiscrete && ranges[j].Min < ranges[j].Max))
        {
            Expect.Slope($"x[{j}] at {Show(x)}", gradient[j], x, j, Width(j), terms);
        }
    }

    /// <summary>Checks a method that adds the gradient in the parameters of the sum of <paramref name="terms"/>.</summary>
    public void ExpectGradientInParameters(Action<double[], double[]> addGradient, Func<double[], double[]> terms)
    {
        double[] values = Parameters(), gradient = Accumulated(values.Length, sum => addGradient(values, sum));
        foreach ((int i, FormulaParameter parameter) in parameters.Index())
        {
            double unit = values[i] != 0 ? Math.Abs(values[i]) : Math.Min(1, parameter.Max - parameter.Min);
            Expect.Slope(parameter.Name, gradient[i], values, i, unit, terms);
        }
    }

    /// <summary>Half of what two calls add up to, which is wrong if the method sets its result where it should add.</summary>
    public static double[] Accumulated(int length, Action<double[]> add)
    {
        double[] sum = new double[length];
        add(sum);
        add(sum);
        return [.. sum.Select(value => value / 2)];
    }

    private double Width(int covariate) => ranges[covariate].Max - ranges[covariate].Min is > 0 and var width ? width : 1;

    private double Draw(CovariateRange range)
    {
        double value = range.Lower + (_random.NextDouble() * (range.Upper - range.Lower));
        return Math.Clamp(range.IsDiscrete ? Math.Round(value) : value, range.Min, range.Max);
    }
}
