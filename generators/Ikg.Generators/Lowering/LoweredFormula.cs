using Ikg.Generators.Graph;

namespace Ikg.Generators.Lowering;

/// <summary>A formula as a graph.</summary>
/// <param name="Value">What the author's method returns.</param>
/// <param name="Failure">0, or where the method would throw, the number of the message, from 1.</param>
/// <param name="FailureMessages">The ways in which the method can throw.</param>
/// <param name="ParameterCount">The number of hyperparameters, with arrays flattened.</param>
/// <param name="CallsDeclaredFunctions">Whether it calls a method that is not lowered.</param>
/// <param name="ScalarCost">What the author's method costs at most, in the units of <see cref="Costs"/>.</param>
internal sealed record LoweredFormula(
    Node Value, Node Failure, IReadOnlyList<string> FailureMessages, Node ParameterCount, bool CallsDeclaredFunctions,
    double ScalarCost);
