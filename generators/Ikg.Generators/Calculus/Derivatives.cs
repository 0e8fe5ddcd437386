using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>The derivatives of a weight × a formula's value.</summary>
/// <param name="Output">The output after every addition to it.</param>
/// <param name="Slope">The derivative in the squared distance; 0 unless the formula is radial.</param>
internal sealed record Derivatives(Node Output, Node Slope)
{
    /// <param name="value">The formula.</param>
    /// <param name="target">The array that takes a node's derivative, at the node's index; null if it is no variable.</param>
    public static Derivatives Of(Node value, Func<Node, string?> target) =>
        ReversePass.Run(value, value.Graph.Weight, target, new Saturation(value, isPart: false));

    /// <summary>The derivatives of a sum of terms that are weighted already, and of which any weight may be 0.</summary>
    public static Derivatives OfWeighted(Node sum, Func<Node, string?> target) =>
        ReversePass.Run(sum, sum.Like(1), target, new Saturation(sum, isPart: true));
}
