using System.Text.Json;
using Ikg.Numerics;
using Ikg.Problems;
using Ikg.Specs;

namespace Ikg.Rules;

/// <summary>
/// The cases that a rule is meant for. Its file keeps each density as a list of quantiles, which needs no plugin, and keeps
/// nothing of a population, which may be personal data.
/// </summary>
internal sealed class CaseMix(Problem problem)
{
    private const int Count = 100;

    /// <summary>For a rule from a file, each covariate's quantiles; none for the default density.</summary>
    private double[][]? _stored;

    /// <summary>False if a rule's file does not say, so that the default densities stand in.</summary>
    public bool IsKnown { get; private init; } = true;

    public static CaseMix Read(SpecValue? json, Problem problem)
    {
        if (json is not { } lists)
        {
            return new CaseMix(problem) { IsKnown = false };
        }

        return lists.Items() is var items && items.Length == problem.Covariates.Count
            ? new CaseMix(problem) { _stored = [.. items.Zip(problem.Covariates, ReadQuantiles)] }
            : throw lists.Expected("a list for each covariate");
    }

    public void Write(Utf8JsonWriter writer)
    {
        if (!IsKnown || problem.Population is not null)
        {
            return;
        }

        writer.WriteStartArray("quantiles");
        foreach (double[] quantiles in _stored ?? problem.Covariates.Select(QuantilesOf))
        {
            writer.WriteStartArray();
            Array.ForEach(quantiles, writer.WriteNumberValue);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }

    /// <summary>At most <paramref name="count"/> equally weighted cases.</summary>
    public PointList Cover(ulong seed, int count)
    {
        var points = new PointList(problem.Covariates.Count);
        Covariate Drawn(Covariate covariate, int j) => _stored?[j] is [_, ..] ? Covariate.Continuous("share", 0, 1) : covariate;
        Problem drawn = problem with { Covariates = [.. problem.Covariates.Select(Drawn)], Sampling = SamplingMode.Anywhere };
        new CovariateSpace(drawn).Cover(new SeededRandom(seed), count, points);
        foreach ((int j, double[] quantiles) in (_stored ?? []).Index().Where(each => each.Item.Length > 0))
        {
            bool whole = problem.Covariates[j].Range.IsDiscrete;
            foreach (ref double value in points.Column(j))
            {
                double place =
                    Math.Clamp((Math.Acos(1 - (2 * value)) / Math.PI * quantiles.Length) - 0.5, 0, quantiles.Length - 1);
                value = whole
                    ? quantiles[(int)Math.Round(place)]
                    : double.Lerp(quantiles[(int)place], quantiles[(int)Math.Ceiling(place)], place % 1);
            }
        }

        return points;
    }

    private static double[] QuantilesOf(Covariate covariate)
    {
        // They crowd into the tails, where a rule's gain often lies.
        double At(int k) =>
            covariate.Snap(covariate.Density!.Quantile((1 - Math.Cos(Math.PI * (k + 0.5) / Count)) / 2, covariate.Range));
        return covariate.Density is null || covariate.Width == 0 ? [] : [.. Enumerable.Range(0, Count).Select(At)];
    }

    private static double[] ReadQuantiles(SpecValue json, Covariate covariate) =>
    [
        .. json.Items().Select(item => item.Number() is var value && covariate.Snap(value) == value
            ? value
            : throw item.Expected($"a value that '{covariate.Name}' can take")),
    ];
}
