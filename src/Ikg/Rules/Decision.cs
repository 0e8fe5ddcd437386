namespace Ikg;

/// <summary>A rule's choice at one point, and how sure it is. The lists have an entry for each alternative.</summary>
/// <param name="Best">The index of the choice, as <see cref="DecisionRule.Choose(ReadOnlySpan{double})"/> makes it.</param>
/// <param name="Means">The posterior means; geometric ones if the result has a log scale.</param>
/// <param name="StandardDeviations">The posterior standard deviations of those means, without sampling noise.</param>
/// <param name="Probabilities">The posterior probability that each alternative is truly best.</param>
public sealed record Decision(
    int Best, IReadOnlyList<double> Means, IReadOnlyList<double> StandardDeviations, IReadOnlyList<double> Probabilities);
