using Ikg.Composition;

namespace Ikg;

/// <summary>Builds kernels from other kernels. Each part keeps its own length scales and hyperparameters.</summary>
public static class Kernels
{
    /// <summary>
    /// Lets a fit use whichever kernel the results support best, starting with the first. With none given, the candidates are
    /// Matérn 5/2, the squared exponential, Matérn 1/2 and <c>wave</c>; <c>Auto(Auto(), mine)</c> adds one to those.
    /// </summary>
    public static IKernel Auto(params IReadOnlyList<IKernel> kernels) => new AutoKernel(kernels);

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

    /// <summary>A kernel that sees only the named covariates, in the order given.</summary>
    /// <exception cref="IkgInputException">There are no names, or one is repeated.</exception>
    public static IKernel On(IKernel kernel, params IReadOnlyList<string> covariates)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return new OnKernel(kernel, [.. covariates]);
    }

    /// <summary>
    /// Finds the covariates that each <see cref="On"/> in a kernel names. A study does this itself; it is needed only to evaluate
    /// or check such a kernel directly.
    /// </summary>
    /// <exception cref="IkgInputException">A name is not among the covariates.</exception>
    public static IKernel Bind(IKernel kernel, IReadOnlyList<Covariate> covariates) => kernel switch
    {
        OnKernel on => on.Bind(covariates, Bind),
        CompositeKernel composite => composite.WithParts(part => Bind(part, covariates)),
        AutoKernel auto => new AutoKernel(auto.Candidates.Select(each => Bind(each, covariates))),
        _ => kernel,
    };
}
