using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>The derivatives of weight × a formula's value.</summary>
/// <param name="Gradient">The gradient array after every addition to it.</param>
/// <param name="Slope">The derivative in the squared distance; 0 unless the formula is radial.</param>
internal sealed record Derivatives(Node Gradient, Node Slope)
{
    public static Derivatives InPoint(Node value) => ReversePass.Run(value, node => node is { Op: Op.Coordinate, Text: "x" });

    public static Derivatives InParameters(Node value) => ReversePass.Run(value, node => node.Op == Op.Parameter);
}
