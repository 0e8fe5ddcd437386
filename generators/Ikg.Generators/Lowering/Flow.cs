using System.Collections.Immutable;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;

namespace Ikg.Generators.Lowering;

/// <summary>Where control is: under what condition, and with what in each variable.</summary>
/// <param name="Path">Whether control gets here from the start of the innermost method or iteration.</param>
/// <param name="Variables">The variables by slot. They are sorted so that every build makes the same graph.</param>
internal sealed record Flow(Node Path, ImmutableSortedDictionary<int, Value> Variables)
{
    /// <summary>
    /// What the costliest way here costs in scalar code, from the start of the formula or the innermost iteration.
    /// </summary>
    public double Cost { get; init; }

    public bool IsDead => Path.Is(0);

    public Value this[int slot] => Variables.TryGetValue(slot, out Value? value) ? value : Value.Nothing;

    /// <summary>Joins two flows that <paramref name="isFirst"/> tells apart.</summary>
    public static Flow Join(Node isFirst, Flow first, Flow second) =>
        first.IsDead ? second
        : second.IsDead ? first
        : new Flow(
            first.Path | second.Path,
            first.Variables == second.Variables ? first.Variables : first.Variables.SetItems(
                from pair in second.Variables
                where !first.Variables.TryGetValue(pair.Key, out Value? own) || !ReferenceEquals(own, pair.Value)
                select new KeyValuePair<int, Value>(pair.Key, Value.Choose(isFirst, first[pair.Key], pair.Value))))
        {
            Cost = Math.Max(first.Cost, second.Cost),
        };

    /// <summary>Joins this flow with those that jumped to where it is.</summary>
    public Flow Land(IEnumerable<Flow> jumps) => jumps.Reverse().Aggregate(this, (rest, jump) => Join(jump.Path, jump, rest));

    public Flow With(int slot, Value value) => this with { Variables = Variables.SetItem(slot, value) };

    /// <summary>Goes back to an outer flow, keeping the new values of its variables and dropping the rest.</summary>
    public Flow Leave(Flow outer) => this with
    {
        Path = outer.Path,
        Variables = Variables.RemoveRange(Variables.Keys.Where(slot => !outer.Variables.ContainsKey(slot))),
    };
}
