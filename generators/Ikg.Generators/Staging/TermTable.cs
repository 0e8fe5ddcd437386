using Ikg.Generators.Calculus;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>
/// Takes the work of one stage out of a formula. Each result of it that the rest uses gets a place in an array, or inside loops
/// a place for each iteration.
/// </summary>
internal sealed class TermTable
{
    private static readonly Function _after = new("global::Ikg.Formulas.FormulaSupport.After({0}, {1}, {2})", ValueKind.Integer);

    private readonly Dictionary<Node, (Node Index, Traits Traits)> _terms = [];
    private readonly string _array;
    private readonly LoopNests _nests;
    private readonly ExpressionGraph _graph;

    /// <param name="roots">The formula's value, then its failures.</param>
    /// <param name="array">The name of the stage's array.</param>
    /// <param name="start">The first free place in it.</param>
    /// <param name="belongs">Whether the stage can compute a node.</param>
    public TermTable(Node[] roots, string array, Node start, Func<Node, bool> belongs)
    {
        (_array, _nests, _graph, Length) = (array, new LoopNests(roots), start.Graph, start);
        Func<Node, Traits> traits = TraitsIn(roots);
        IEnumerable<Node> terms = GraphWalk.Reachable(roots, node => IsTerm(node) || _nests.IsField(node) ? [] : node.Inputs);
        foreach (IGrouping<EquatableArray<Loop>, Node> nest in terms.Where(IsTerm).GroupBy(_nests.Of))
        {
            Node first = Length, size = _graph.Integer(nest.Count());
            foreach (Loop loop in nest.Key.Reverse())
            {
                first += loop.Counter * size;
                size = _graph.Apply(_after, _graph.Integer(0), _nests.MostIterations(loop)!, size);
            }

            foreach (var (term, place) in nest.Select((term, place) => (term, place)))
            {
                _terms[term] = (first + place, traits(term));
            }

            Length = size.IsConstant ? Length + size : _graph.Apply(_after, Length, _graph.Integer(1), size);
        }

        var rewriter = new Rewriter(
            roots,
            (node, copy) => _terms.ContainsKey(node) ? Read(node, copy) : _nests.IsField(node) ? node : null,
            node => _terms.ContainsKey(node) || _nests.IsField(node) ? [] : null);
        Remainder = [.. roots.Select(rewriter.Rewrite)];

        bool IsTerm(Node node) => node.Kind != ValueKind.Array && belongs(node) && _nests.IsBounded(node);
    }

    /// <summary>The roots, reading terms where they did this stage's work.</summary>
    public Node[] Remainder { get; }

    public Node Length { get; }

    public bool Has(Traits trait) => _terms.Values.Any(term => term.Traits.HasFlag(trait));

    /// <summary>The output of a method that writes every term. A Boolean is stored as 1 or 0.</summary>
    public Node Stores() => Fold(_graph.Output, _terms.Keys, (output, index, value) => _graph.Store(
        output, _array, index, value.Kind == ValueKind.Boolean ? value.Select(_graph.Real(1), _graph.Real(0)) : value));

    /// <summary>Σ term × the derivative in it: a value whose own derivatives are those that the stage passes on.</summary>
    public Node WeightedSum(Traits trait) => Fold(
        _graph.Real(0),
        _terms.Keys.Where(term => _terms[term].Traits.HasFlag(trait)),
        (sum, index, value) => sum + (value * _graph.Term(Arrays.DerivativesOf(_array), index, ValueKind.Real, Traits.None)));

    private static Func<Node, Traits> TraitsIn(Node[] roots)
    {
        IReadOnlyList<Node> felt = GraphWalk.Reachable([roots[0]], ChainRule.DifferentiableInputs);
        HashSet<Node> fitted = Through(node => node.Op == Op.Parameter || node.Has(Traits.Fitted));
        HashSet<Node> moving = Through(node => node is { Op: Op.Coordinate, Text: Arrays.X });
        HashSet<Node> unbounded = Saturation.Unbounded(GraphWalk.Reachable(roots));
        return node => (fitted.Contains(node) ? Traits.Fitted : 0) | (moving.Contains(node) ? Traits.Moving : 0)
            | (unbounded.Contains(node) ? Traits.Unbounded : 0);

        HashSet<Node> Through(Func<Node, bool> isSource) => GraphWalk.Dependents(felt, isSource, ChainRule.DifferentiableInputs);
    }

    private Node Read(Node term, Rewriter copy)
    {
        Node index = copy.Rewrite(_terms[term].Index);
        return term.Kind == ValueKind.Boolean
            ? _graph.Real(0).Below(_graph.Term(_array, index, ValueKind.Real, Traits.None))
            : _graph.Term(_array, index, term.Kind, _terms[term].Traits);
    }

    /// <summary>Carries a value through a copy of the loops of each term, with a step for each of its places.</summary>
    private Node Fold(Node initial, IEnumerable<Node> terms, Func<Node, Node, Node, Node> step)
    {
        foreach (IGrouping<EquatableArray<Loop>, Node> nest in terms.OrderBy(term => term.Id).GroupBy(_nests.Of))
        {
            var copy = new Rewriter(
                [.. nest, .. nest.Key.Select(loop => loop.Count)],
                (node, _) => _nests.IsField(node) ? node : null,
                node => _nests.IsField(node) ? [] : null);
            initial = Within(0, initial);

            Node Within(int depth, Node before)
            {
                if (depth == nest.Key.Count)
                {
                    return nest.Aggregate(
                        before, (state, term) => step(state, copy.Rewrite(_terms[term].Index), copy.Rewrite(term)));
                }

                LoopVariable? carried = null;
                copy.Copy(nest.Key[depth], loop => (carried = loop.Carry(before)).Next = Within(depth + 1, carried.State));
                return carried!.Result;
            }
        }

        return initial;
    }
}
