namespace Ikg.Plugins.Problems;

/// <summary>A test problem, ready to study.</summary>
/// <param name="Problem">What there is to choose from, and what is known of it.</param>
/// <param name="Oracle">Its simulator, which is also an <see cref="IKnownTruth"/>.</param>
/// <param name="Examples">A few points at which to show a rule's choice.</param>
public sealed record BuiltInProblem(Problem Problem, IOracle Oracle, IReadOnlyList<double[]> Examples);
