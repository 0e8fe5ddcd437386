using Ikg.Composition;

namespace Ikg;

/// <summary>Builds kernels from other kernels. Each part keeps its own length scales and hyperparameters.</summary>
public static class Kernels
{
    /// <summary>The sum of equally weighted kernels, for effects that add up. A fitted prior fits the weights too.</summary>
    /// <exception cref="IkgInputException">There are no kernels.</exception>
    public static IKernel Sum(params IReadOnlyList<IKernel> kernels) => Sum(kernels, [.. kernels.Select(_ => 1.0)]);

    /// <summary>A weighted sum of kernels. A fitted prior takes the weights as first guesses.</summary>
    /// <exception cref="IkgInputException">There are no kernels, or not one positive weight for each.</exception>
    public static IKernel Sum(IReadOnlyList<IKernel> kernels, IReadOnlyList<double> weights) =>
        new SumKernel([.. kernels], [.. weights]);

    /// <summary>The product of kernels, under which two points are alike only if every part finds them so.</summary>
    /// <exception cref="IkgInputException">There are no kernels.</exception>
    public static IKernel Product(params IReadOnlyList<IKernel> kernels) => new ProductKernel([.. kernels]);
}
