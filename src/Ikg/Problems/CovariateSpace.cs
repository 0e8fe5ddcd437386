using System.Globalization;
using System.Runtime.CompilerServices;
using Ikg.Numerics;

namespace Ikg.Problems;

/// <summary>The box X that samples come from, and the distribution γ that the rule will meet.</summary>
internal sealed class CovariateSpace
{
    private readonly Covariate[] _covariates;
    private readonly IReadOnlyList<IReadOnlyList<double>>? _population;

    public CovariateSpace(Problem problem)
    {
        (_covariates, _population) = ([.. problem.Covariates], problem.Population);
        Rows = problem.Sampling == SamplingMode.Population ? new PopulationIndex(this, _population!) : null;
    }

    /// <summary>The only points that can be sampled; null if any can.</summary>
    public PopulationIndex? Rows { get; }

    public int Dimension => _covariates.Length;

    public Covariate this[int index] => _covariates[index];

    public double[] Centre() => [.. _covariates.Select(each => each.Snap(each.Move(each.Min, each.Extent / 2)))];

    /// <summary>Moves <paramref name="x"/> to the nearest point that can be sampled.</summary>
    public void Snap(Span<double> x)
    {
        if (Rows?.At(x).Any() == true)
        {
            return;
        }

        for (int j = 0; j < x.Length; j++)
        {
            x[j] = _covariates[j].Snap(x[j]);
        }

        Rows?.Snap(x);
    }

    public bool CanSample(ReadOnlySpan<double> x)
    {
        Span<double> snapped = [.. x];
        Snap(snapped);
        return x.SequenceEqual(snapped);
    }

    /// <summary>The squared distance of two points, where a whole range counts 1, and so does any change of level.</summary>
    public double SquaredDistance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            Covariate covariate = _covariates[j];
            double step = covariate.Position(x[j]) - covariate.Position(y[j]);
            step = covariate.Levels.Count > 0 || covariate.Width == 0 ? Math.Sign(step) : step / covariate.Extent;
            sum += step * step;
        }

        return sum;
    }

    /// <summary>Draws evenly from what can be sampled: the rows, or each range on its scale.</summary>
    public void DrawUniform(Random random, Span<double> x)
    {
        if (Rows is not null)
        {
            Rows[random.Next(Rows.Count)].CopyTo(x);
            return;
        }

        for (int j = 0; j < x.Length; j++)
        {
            x[j] = _covariates[j].Snap(_covariates[j].AtShare(random.NextDouble()));
        }
    }

    /// <summary>Replaces <paramref name="points"/> with independent draws from γ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(SeededRandom random, int count, PointList points)
    {
        points.Resize(count);
        for (int j = 0; j < (_population is null ? Dimension : 1); j++)
        {
            random.Fill(points.Column(j));
        }

        ToCovariates(points);
    }

    /// <summary>
    /// Replaces <paramref name="points"/> with at most <paramref name="count"/> equally weighted points that cover γ more
    /// evenly than independent draws: a randomly shifted Richtmyer sequence, or all of a small population.
    /// </summary>
    public void Cover(Random random, int count, PointList points)
    {
        points.Resize(Math.Min(count, _population?.Count ?? count));
        foreach ((int j, int prime) in Primes.All().Take(_population is null ? Dimension : 1).Index())
        {
            // The first covariate is stratified outright. Its shift keeps clear of 0 and 1, where rounding could skip a row.
            double step = j == 0 ? 1.0 / points.Count : Math.Sqrt(prime) % 1;
            double shift = j == 0 ? step * (0.001 + (0.998 * random.NextDouble())) : random.NextDouble();
            Span<double> column = points.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                double position = shift + (i * step);
                column[i] = position - Math.Floor(position);
            }
        }

        ToCovariates(points);
    }

    /// <summary>A point as a message shows it, such as <c>age = 61, sex = female</c>.</summary>
    public string Describe(ReadOnlySpan<double> x, int? digits = null) => string.Join(", ", x.ToArray().Select((value, j) =>
        string.Create(CultureInfo.InvariantCulture, $"{this[j].Name} = {Show(this[j], value, digits)}")));

    private static object Show(Covariate covariate, double value, int? digits) => covariate.Kind switch
    {
        CovariateKind.Categorical => covariate.LevelAt(value),
        CovariateKind.Continuous when digits is not null =>
            double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        _ => value,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToQuantiles(Covariate covariate, Span<double> probabilities)
    {
        CovariateRange range = covariate.Range;
        (double lower, double width) = (range.Lower, range.Upper - range.Lower);
        IDensity? density = width > 0 ? covariate.Density : null;
        if (density is null && covariate is { Kind: CovariateKind.Continuous, Scale: Scale.Linear })
        {
            foreach (ref double value in probabilities)
            {
                value = double.MinNative(lower + (value * width), range.Upper);
            }

            return;
        }

        foreach (ref double value in probabilities)
        {
            double quantile = density is null ? covariate.AtShare(value) : density.Quantile(value, range);
            if (double.IsNaN(quantile))
            {
                throw Errors.Input(
                    $"Density '{density?.Describe().Name}' of '{covariate.Name}' gave NaN at probability {value}.");
            }

            value = covariate.Snap(quantile);
        }
    }

    private void ToCovariates(PointList points)
    {
        if (_population is null)
        {
            for (int j = 0; j < Dimension; j++)
            {
                ToQuantiles(_covariates[j], points.Column(j));
            }

            return;
        }

        for (int i = 0; i < points.Count; i++)
        {
            IReadOnlyList<double> row =
                _population[Math.Min((int)(points.Column(0)[i] * _population.Count), _population.Count - 1)];
            for (int j = 0; j < Dimension; j++)
            {
                points.Column(j)[i] = row[j];
            }
        }
    }
}
