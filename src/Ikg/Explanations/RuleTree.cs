using Ikg.Explanations;
using Ikg.Numerics;
using Ikg.Problems;

namespace Ikg;

/// <summary>
/// A rule that people can read: a few questions in round numbers, fitted to lose least against a full rule's posterior means.
/// It never changes, and any number of threads may query it.
/// </summary>
public sealed class RuleTree
{
    internal const int DefaultDepth = 3, MostDepth = 10;

    /// <summary>
    /// The share of all that a tree could gain which a question must bring. It is less in a deep tree, whose user wants detail,
    /// but not so little that it would follow single cases.
    /// </summary>
    private const double MostPrice = 0.003, LeastPrice = 1e-4, PriceOfAll = 0.016;

    private RuleTree(DecisionRule rule, PointList fitted, PointList? fresh, int depth, CancellationToken cancellation)
    {
        if (depth is < 1 or > MostDepth)
        {
            throw Errors.Input($"A tree's depth must be from 1 to {MostDepth}, but is {depth}.");
        }

        var cases = new Regrets(rule, fitted);
        var table = new CostTable(rule, cases);
        Baseline = cases.Baseline();
        double stake = cases.Served.Sum(i => cases.Loss(i, cases.FirstOpen(i, Baseline)));
        stake = stake > 0 ? stake : cases.OfChance * cases.Served.Length;
        long price = 1 + table.CostOf(stake * Math.Clamp(PriceOfAll / (1 << depth), LeastPrice, MostPrice));
        Node root = new TreeSearch(table, price, cancellation).Run(depth);
        Regrets scored = fresh is null ? cases : new Regrets(rule, fresh);
        (Rule, Depth, Root) = (rule, depth, root.WithShares(scored.Points, scored.Count));
        (Score, Limits) = (new TreeScore(rule, root, scored, Baseline), [.. LimitsBeyond(table.Bins)]);
        Warnings = [.. TreeWarnings.Of(this, casesAreKnown: fresh is null || rule.Mix.IsKnown)];
    }

    /// <summary>
    /// What it loses against the full rule: a mean over the cases, in the result's unit, or in natural logarithms for a log
    /// result.
    /// </summary>
    public double Loss => Score.Loss;

    /// <summary>Its gain over the best single alternative; null if it makes no choice that can serve a case.</summary>
    public TreeGain? Gain => Score.Gain;

    /// <summary>Where the tree falls short of the full rule, whose own <see cref="DecisionRule.Warnings"/> hold too.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal DecisionRule Rule { get; }

    internal Problem Problem => Rule.Form.Problem;

    /// <summary>The most questions that it was allowed to ask of a case.</summary>
    internal int Depth { get; }

    /// <inheritdoc cref="Regrets.Baseline"/>
    internal int[] Baseline { get; }

    internal Node Root { get; }

    internal TreeScore Score { get; }

    /// <summary>
    /// The answers that it needs before it chooses at all: of retired levels, and of bounds at or beyond a range's end.
    /// </summary>
    internal (Split Split, bool Answer)[] Limits { get; }

    /// <summary>Fits a tree to the cases that a rule is meant for: its study's population, or its densities.</summary>
    /// <param name="rule">The full rule.</param>
    /// <param name="depth">The most questions to ask of a case, from 1 to 10.</param>
    /// <param name="cancellation">Ends the search.</param>
    /// <exception cref="IkgInputException">The depth is out of range.</exception>
    public static RuleTree Fit(DecisionRule rule, int depth = DefaultDepth, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rule);

        // It is scored on other points than it was fitted to, unless they are a whole population.
        (PointList fitted, PointList fresh) = (rule.Mix.Cover(1, CostTable.MostCases), rule.Mix.Cover(0, CostTable.MostCases));
        return new RuleTree(rule, fitted, fresh, depth, cancellation);
    }

    /// <summary>Fits a tree to some cases, such as the population that a rule's file leaves out.</summary>
    /// <param name="rule">The full rule.</param>
    /// <param name="cases">Rows of covariates. Of more than 4,096, a random sample is used.</param>
    /// <param name="depth">The most questions to ask of a case, from 1 to 10.</param>
    /// <param name="cancellation">Ends the search.</param>
    /// <exception cref="IkgInputException">The depth is out of range, or there is no case or an impossible one.</exception>
    public static RuleTree Fit(
        DecisionRule rule,
        IReadOnlyList<IReadOnlyList<double>> cases,
        int depth = DefaultDepth,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(cases);
        double[][] rows = cases.Count > 0 ? [.. cases.Select(row => row.ToArray())] : throw Errors.Input($"A tree needs a case.");
        Array.ForEach(rows, x => Check(rule.Covariates, x));
        new SeededRandom(0).Shuffle(rows);
        return new RuleTree(rule, PointList.Of(rule.Form.Dimension, rows.Take(CostTable.MostCases)), null, depth, cancellation);
    }

    /// <summary>
    /// The index of the tree's choice, or −1 if it has none. It keeps to <see cref="Problem.Where"/> exactly, but does not ask
    /// an <see cref="Problem.Eligibility"/> plugin.
    /// </summary>
    /// <exception cref="IkgInputException">The point has the wrong length, or a value that no covariate can take.</exception>
    public int Choose(params ReadOnlySpan<double> x)
    {
        Check(Rule.Covariates, x);
        foreach ((Split split, bool answer) in Limits)
        {
            if (split.Holds(x) != answer)
            {
                return -1;
            }
        }

        return Root.LeafAt(x).Alternative;
    }

    /// <summary>The questions as indented lines, and what the tree gains and loses.</summary>
    public override string ToString() => TreeText.Write(this);

    /// <summary>The tree and its figures as JSON.</summary>
    public string ToJson() => TreeJson.Write(this);

    /// <summary>A C# file with no dependency, whose method <c>IkgRule.Choose</c> returns the name of the tree's choice.</summary>
    public string ToCSharp() => new TreeCode(this).Write();

    /// <summary>One threshold serves as the bound of 4 and that of 5, so nothing may lie between them.</summary>
    private static void Check(IReadOnlyList<Covariate> covariates, ReadOnlySpan<double> x)
    {
        ProblemCheck.Point(covariates, x);
        for (int j = 0; j < x.Length; j++)
        {
            if (covariates[j].Kind == CovariateKind.Integer && !double.IsInteger(x[j]))
            {
                throw Errors.Input($"Covariate '{covariates[j].Name}' must be a whole number, but is {x[j]}.");
            }
        }
    }

    private IEnumerable<(Split, bool)> LimitsBeyond(Bins[] bins)
    {
        ILookup<string, Condition> conditions = Root.Leaves().Select(each => each.Leaf.Alternative).Where(a => a >= 0)
            .SelectMany(a => Problem.Where?.GetValueOrDefault(Rule.Alternatives[a]) ?? []).ToLookup(each => each.Covariate);
        foreach ((int j, Bins range) in bins.Index())
        {
            if (range.InUse.Contains(false))
            {
                yield return (new Split(j, range.InUse), true);
            }

            IEnumerable<Condition> own = conditions[range.Covariate.Name];
            if (own.Where(each => each.Min <= range.Min).Max(each => each.Min) is double min)
            {
                yield return (new Split(j, [], new Threshold(min, Inclusive: false)), false);
            }

            if (own.Where(each => each.Max >= range.Max).Min(each => each.Max) is double max)
            {
                yield return (new Split(j, [], new Threshold(max, Inclusive: true)), true);
            }
        }
    }
}
