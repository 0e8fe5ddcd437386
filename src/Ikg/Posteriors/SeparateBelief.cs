using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>Independent alternatives, each with a factor of its own: the paper's model.</summary>
internal sealed partial class SeparateBelief : Belief
{
    public SeparateBelief(ModelForm form, Hyperparameters[] parameters, PooledResults[] results)
        : base(form, new ModelParameters(parameters))
    {
        Results = results;
        Posteriors = [.. results.Select((_, alternative) => new Posterior(form, alternative))];
        Array.ForEach(Posteriors, each => each.Condition(parameters[each.Alternative], results[each.Alternative]));
    }

    public Posterior[] Posteriors { get; }

    public PooledResults[] Results { get; }

    public override bool IsJoint => false;

    public override IReadOnlyList<Readings?> Summaries => [.. Results.Select(results => results.Summary)];

    public override double Unit => 1;

    public override PointList PointsOf(int alternative) => Posteriors[alternative].Locations;

    public override void Means(PointBlock points, Span<double> means)
    {
        foreach (Posterior posterior in Posteriors)
        {
            posterior.Means(points, means[(posterior.Alternative * points.Count)..]);
        }
    }

    public override void Predict(PointBlock points, Span<double> means, Span<double> spreads)
    {
        using var scratch = new Scratch((2 * points.Count) + points.Dimension);
        Span<double> ownMeans = scratch.Span[..points.Count], variances = scratch.Span.Slice(points.Count, points.Count);
        for (int a = 0; a < Posteriors.Length; a++)
        {
            if (points.Count == 1)
            {
                points.CopyPoint(0, scratch.Span[2..]);
                (ownMeans[0], variances[0]) = Posteriors[a].Predict(scratch.Span[2..]);
            }
            else
            {
                Posteriors[a].Predict(points, ownMeans, variances);
            }

            for (int i = 0; i < points.Count; i++)
            {
                (means[(i * Posteriors.Length) + a], spreads[(i * Posteriors.Length) + a]) = (ownMeans[i], variances[i]);
            }
        }
    }

    public override LeftOut[][] LeaveOneOut() =>
    [
        .. Posteriors.Select(posterior => InverseTiles.Diagonal(posterior.Factor).Select((precision, i) => new LeftOut(
            posterior.Locations.PointAt(i),
            Results[posterior.Alternative].Rows[i].Mean,
            posterior.Weights[i] / precision,
            posterior.Parameters.Variance / precision)).ToArray()),
    ];
}
