using Ikg.Generators.Graph;

namespace Ikg.Generators.Lowering.Values;

/// <summary>How a loop hands a variable from one iteration to the next, as a fixed list of nodes.</summary>
internal abstract record Carrier
{
    /// <summary>Carries only <see cref="Value.Nothing"/>.</summary>
    public static readonly Carrier None = new OfItems(default);

    /// <summary>A carrier for this one's values and one more; null if there is none.</summary>
    public Carrier? Widened(Value value, CarriedLists lists) => (this, value) switch
    {
        _ when value == Value.Nothing || value == Value.Invalid => this,
        (OfNumber, Scalar or LongInteger) => this,
        (OfItems known, Items items) when this == None || known.Items.Count == items.Values.Count => known.With(items, lists),
        (OfChoice choice, _) => choice.With(value, lists),
        _ when this != None => null,
        (_, Scalar scalar) => new OfNumber(scalar.Node.Kind, IsLong: false),
        (_, LongInteger) => new OfNumber(ValueKind.Real, IsLong: true),
        _ => new OfChoice(default, IsSliced: false, default).With(value, lists),
    };

    public abstract IEnumerable<Node> Split(Value value, CarriedLists lists);

    public abstract Value Join(Queue<Node> nodes);

    private sealed record OfNumber(ValueKind Kind, bool IsLong) : Carrier
    {
        public override IEnumerable<Node> Split(Value value, CarriedLists lists) =>
            [(value as Scalar)?.Node ?? (value as LongInteger)?.Node ?? lists.Graph.Constant(0, Kind)];

        public override Value Join(Queue<Node> nodes) => IsLong ? new LongInteger(nodes.Dequeue()) : nodes.Dequeue();
    }

    private sealed record OfItems(EquatableArray<Carrier> Items) : Carrier
    {
        public OfItems? With(Items tuple, CarriedLists lists)
        {
            Carrier?[] each = [.. tuple.Values.Select((item, i) => (Items.ElementAtOrDefault(i) ?? None).Widened(item, lists))];
            return each.Contains(null) ? null : new OfItems(new EquatableArray<Carrier>(each!));
        }

        public override IEnumerable<Node> Split(Value value, CarriedLists lists) =>
            Items.SelectMany((item, i) => item.Split((value as Items)?.Values.ElementAtOrDefault(i) ?? Value.Nothing, lists));

        public override Value Join(Queue<Node> nodes) =>
            Items.Count == 0 ? Value.Nothing : new Items(new(Items.Select(item => item.Join(nodes))));
    }

    /// <summary>One of some lists or objects from outside the loop, by its number; or a slice of one.</summary>
    /// <param name="Sources">Those lists or objects.</param>
    /// <param name="IsSliced">Whether a start is carried too.</param>
    /// <param name="Lengths">The first two lengths that the slices had. If there are two, the length is carried as well.</param>
    private sealed record OfChoice(EquatableArray<Value> Sources, bool IsSliced, EquatableArray<Node> Lengths) : Carrier
    {
        public OfChoice? With(Value value, CarriedLists lists)
        {
            Value[] parts = [.. Parts(value)], sources = [.. parts.Where(part => part is not (Choice or Slice))];
            bool isSliced = IsSliced || parts.Any(part => part is Slice);
            return sources.All(lists.IsFromOutside)
                ? new(new(Sources.Union(sources)), isSliced, new(Lengths.Union(isSliced ? [lists.Length(value)] : []).Take(2)))
                : null;
        }

        public override IEnumerable<Node> Split(Value value, CarriedLists lists)
        {
            (Node number, Node start) = Locate(value, lists.Graph);
            return !IsSliced ? [number] : Lengths.Count == 1 ? [number, start] : [number, start, lists.Length(value)];
        }

        public override Value Join(Queue<Node> nodes)
        {
            Node number = nodes.Dequeue();
            Value chosen = Sources.Select((source, i) => (source, i)).Aggregate(
                Value.Nothing, (rest, next) => Value.Choose(number.EqualTo(number.Like(next.i)), next.source, rest));
            return IsSliced ? new Slice(chosen, nodes.Dequeue(), Lengths.Count == 1 ? Lengths[0] : nodes.Dequeue()) : chosen;
        }

        private static IEnumerable<Value> Parts(Value value) => value switch
        {
            Choice choice => [value, .. Parts(choice.WhenTrue), .. Parts(choice.WhenFalse)],
            Slice slice => [value, .. Parts(slice.Source)],
            _ => [value],
        };

        private (Node Number, Node Start) Locate(Value value, ExpressionGraph graph) => value switch
        {
            Choice(var condition, var whenTrue, var whenFalse)
                when (Locate(whenTrue, graph), Locate(whenFalse, graph)) is var (first, second) =>
                (condition.Select(first.Number, second.Number), condition.Select(first.Start, second.Start)),
            Slice slice when Locate(slice.Source, graph) is var (number, start) => (number, start + slice.Start),
            _ => (graph.Integer(Sources.ToList().IndexOf(value)), graph.Integer(0)),
        };
    }
}

/// <summary>What a <see cref="Carrier"/> must know of lists.</summary>
/// <param name="Graph">The formula's graph.</param>
/// <param name="Length">Gives a list's length.</param>
/// <param name="IsFromOutside">Whether a list or an object is the same in every iteration.</param>
internal sealed record CarriedLists(ExpressionGraph Graph, Func<Value, Node> Length, Func<Value, bool> IsFromOutside);
