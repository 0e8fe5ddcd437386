using Ikg.Generators.Graph;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering.Values;

/// <summary>Where a value can be put. C# finds the place, with any side effects of its indexes, before the value.</summary>
internal abstract record Place;

internal sealed record VariablePlace(ISymbol Symbol) : Place;

/// <summary>An item of a span.</summary>
internal sealed record ItemPlace(Value List, Node Index, IOperation Access) : Place;

/// <summary>One of the <paramref name="Count"/> elements of a tuple.</summary>
internal sealed record ElementPlace(Place Tuple, int Index, int Count) : Place;

/// <summary>The targets of a deconstruction.</summary>
internal sealed record SeveralPlaces(ITupleOperation Targets, IReadOnlyList<Place> Places) : Place;

/// <summary>
/// A place that keeps nothing and always holds one value: a discard, or a target whose error has been reported.
/// </summary>
internal sealed record Nowhere(Value Content) : Place;
