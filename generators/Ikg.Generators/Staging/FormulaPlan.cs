using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>What the methods of a formula's struct compute.</summary>
/// <param name="SettingsFailures">The failures that the constructor can find.</param>
internal abstract record FormulaPlan(IReadOnlyList<Node> SettingsFailures)
{
    /// <summary>The plan with only its derivatives, for when the author's own method gives the values.</summary>
    public abstract FormulaPlan WithoutValues(Node zero);
}

/// <summary>One method.</summary>
/// <param name="Failures">What it checks first.</param>
/// <param name="Output">What it writes, if anything.</param>
/// <param name="Result">What it returns, if anything.</param>
/// <param name="Correlation">What it gives in its parameter of that name, if anything.</param>
internal sealed record MethodPlan(
    IReadOnlyList<Node> Failures, Node? Output = null, Node? Result = null, Node? Correlation = null)
{
    public Node[] Roots => [.. Failures, .. new[] { Output, Result, Correlation }.OfType<Node>()];
}
