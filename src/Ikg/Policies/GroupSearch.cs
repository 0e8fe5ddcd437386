using System.Collections.Immutable;
using Ikg.Acquisition;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;
using MathNet.Numerics.Distributions;

namespace Ikg.Sampling;

/// <summary>
/// The default policy's search. It scores the points that did best last time and new ones where the
/// choice is close, and then tries variations of the best.
/// </summary>
internal sealed class GroupSearch(ModelForm form)
{
    private readonly GapSample _gaps = new(form);
    private readonly int _size = Math.Min(form.Alternatives, Heuristics.LargestGroup);

    /// <summary>The best proposal; none of its alternatives is chosen if no sample would teach anything.</summary>
    public Proposal Choose(PolicyContext context)
    {
        if (Scorer(context) is not { } scorer)
        {
            return new Proposal([], []);
        }

        List<Proposal> first = [.. Recall(context.Checkpoint.Memory)];
        first.AddRange(Enumerable.Range(0, Heuristics.FirstRound - first.Count).Select(i => Invent(context, i)));
        Proposal[] ranked = Rank(scorer.Score(first));

        // Half of the variations are of the best, and the rest of the next two.
        Proposal[] varied =
            [.. Enumerable.Range(0, Heuristics.Variations).Select(i => Vary(ranked[Math.Max(0, (i % 4) - 1)], context.Random))];
        ranked = Rank([.. ranked, .. scorer.Score(varied)]);
        double[] memory =
        [
            .. ranked.Take(Heuristics.Remembered)
                .SelectMany(proposal => proposal.X.Concat(proposal.Alternatives.Select(a => (double)a))),
        ];
        context.Checkpoint = context.Checkpoint with { Memory = memory };
        return ranked[0];
    }

    /// <summary>The scores of given proposals; none if no choice is in doubt.</summary>
    public double[] Score(PolicyContext context, Proposal[] proposals) =>
        [.. Scorer(context)?.Score(proposals).Select(proposal => proposal.Score) ?? []];

    private static Proposal[] Rank(IEnumerable<Proposal> proposals) =>
        [.. proposals.OrderByDescending(proposal => proposal.Score)];

    private ProposalScorer? Scorer(PolicyContext context)
    {
        OnlinePosterior model = context.OnlineWithPool();
        if (model.Pool!.Nodes is [])
        {
            return null;
        }

        _gaps.Draw(model.Posterior, model.Pool, context.Random.NextDouble());
        return new ProposalScorer(model, _gaps, context.Penalty, context.Threads);
    }

    private IEnumerable<Proposal> Recall(double[] memory) => memory.Chunk(form.Dimension + _size)
        .Select(row => new Proposal([.. row[..form.Dimension]], [.. row[form.Dimension..].Select(a => (int)a)]));

    /// <summary>Three of four are at a close gap's node, and the rest anywhere.</summary>
    private Proposal Invent(PolicyContext context, int index)
    {
        (double[] x, int leader, int rival) = _gaps[context.Random.Next(_gaps.Count)];
        return new Proposal(Snapped(index % 4 == 3 ? context.DrawUniform() : [.. x]), Filled([leader, rival], context.Random));
    }

    /// <summary>Moves some covariates, often to an end of the range, and redraws the alternatives that were not chosen.</summary>
    private Proposal Vary(Proposal parent, Random random)
    {
        double[] x = [.. parent.X];
        double step = 0.5 * Math.Pow(0.1, random.NextDouble());
        for (int j = 0, sure = random.Next(x.Length); j < x.Length; j++)
        {
            Covariate covariate = form.Space[j];
            if (j == sure || random.NextDouble() < (covariate.Kind == CovariateKind.Categorical ? 0.2 : 0.5))
            {
                x[j] = covariate.Kind == CovariateKind.Categorical
                    ? random.Next((int)covariate.Max + 1)
                    : covariate.Move(x[j], step * covariate.Extent * Normal.Sample(random, 0, 1));
            }
        }

        return new Proposal(Snapped(x), Filled(parent.Chosen, random));
    }

    /// <summary>Adds other alternatives at random, up to a proposal's size.</summary>
    private int[] Filled(int[] alternatives, Random random)
    {
        List<int> filled = [.. alternatives];
        while (filled.Count < _size)
        {
            int other = random.Next(form.Alternatives);
            filled.AddRange(filled.Contains(other) ? [] : [other]);
        }

        return [.. filled];
    }

    private ImmutableArray<double> Snapped(double[] x)
    {
        form.Space.Snap(x);
        return [.. x];
    }
}
