using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Problems;

namespace Ikg.Priors;

/// <summary>
/// What the model sees of the covariates: their values, or their ranks spread evenly over their ranges. Ranks let one length
/// scale serve a covariate whose values crowd at one end.
/// </summary>
internal sealed class InputTransform
{
    /// <summary>Ranks are interpolated between this many quantiles of each covariate.</summary>
    private const int Knots = 33;

    private readonly (double[] Values, double[] Inputs)[] _maps;

    private InputTransform(double[] quantiles, (double[], double[])[] maps) => (Quantiles, _maps) = (quantiles, maps);

    public static InputTransform Identity { get; } = new([], []);

    /// <summary>Equally many quantiles of each covariate in turn; none for the identity.</summary>
    public double[] Quantiles { get; }

    public static InputTransform Ranks(CovariateSpace space, IReadOnlyList<ImmutableArray<double>> points) => FromQuantiles(
        space,
        [
            .. from j in Enumerable.Range(0, space.Dimension)
               let sorted = points.Select(x => x[j]).Order().ToArray()
               from knot in Enumerable.Range(0, Knots)
               select sorted[(int)Math.Round((double)knot * (sorted.Length - 1) / (Knots - 1))],
        ]);

    public static InputTransform FromQuantiles(CovariateSpace space, double[] quantiles) => quantiles is []
        ? Identity
        : new(quantiles, [.. quantiles.Chunk(quantiles.Length / space.Dimension).Select((own, j) => MapOf(space[j], own))]);

    public Transformed Apply(PointBlock points) => new(this, points);

    /// <summary>Equal values share their mean rank. Levels have no order, and keep their values.</summary>
    private static (double[], double[]) MapOf(Covariate covariate, double[] quantiles)
    {
        IGrouping<double, int>[] ties = [.. Enumerable.Range(0, quantiles.Length).GroupBy(knot => quantiles[knot])];
        double Input(double rank) => covariate.Move(covariate.Min, covariate.Extent * rank / (quantiles.Length - 1));
        return covariate.Levels.Count > 0 || covariate.Width == 0 || ties.Length < 2
            ? ([], [])
            : ([.. ties.Select(tie => tie.Key)], [.. ties.Select(tie => Input(tie.Average()))]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Map(int covariate, Span<double> column)
    {
        (double[] values, double[] inputs) = _maps[covariate];
        (double last, double input) = (double.NaN, 0);
        foreach (ref double x in values is [] ? [] : column)
        {
            if (x == last)
            {
                // The rows of a case follow each other.
                x = input;
                continue;
            }

            int found = values.AsSpan().BinarySearch(x), above = Math.Clamp(found < 0 ? ~found : found, 1, values.Length - 1);
            double share = Math.Clamp((x - values[above - 1]) / (values[above] - values[above - 1]), 0, 1);
            (last, x) = (x, input = double.Lerp(inputs[above - 1], inputs[above], share));
        }
    }

    /// <summary>Some points as the model sees them, in pooled memory.</summary>
    internal readonly ref struct Transformed
    {
        private readonly Scratch _scratch;

        public Transformed(InputTransform transform, PointBlock points)
        {
            _scratch = new Scratch(transform._maps.Length * points.Count);
            for (int j = 0; j < transform._maps.Length; j++)
            {
                Span<double> column = _scratch.Span.Slice(j * points.Count, points.Count);
                points.Column(j).CopyTo(column);
                transform.Map(j, column);
            }

            Points = transform == Identity ? points : new PointBlock(_scratch.Span, points.Count, points.Dimension, points.Count);
        }

        public PointBlock Points { get; }

        public void Dispose() => _scratch.Dispose();
    }
}
