using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>What the methods of a formula's struct compute.</summary>
/// <param name="SettingsFailures">The failures that the constructor can find.</param>
internal abstract record FormulaPlan(IReadOnlyList<Node> SettingsFailures);

/// <summary>One method.</summary>
/// <param name="Failures">What it checks first.</param>
/// <param name="Output">What it writes, if anything.</param>
/// <param name="Result">What it returns, if anything.</param>
internal sealed record MethodPlan(IReadOnlyList<Node> Failures, Node? Output = null, Node? Result = null)
{
    public Node[] Roots => [.. Failures, .. new[] { Output, Result }.OfType<Node>()];
}
